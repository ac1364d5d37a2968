/* g in doubles, for the cases that qbfc/fast_entries.h leaves. The column, theta, the digit and w
 * are exact, and their product is formed with at least 64 bits. With a long double, nothing here
 * allocates. */
#include "fast/fast.h"

typedef struct {
    qbfc_cell cell;
    double y, w;
} doubles_cell;

/* x 2^e. Beyond 2^2200 every double but 0 has become infinite. */
static double doubles_scale(double x, unsigned long e)
{
    if (e <= 1022)
        return x * qbfc_power_of_2((long)e);
    return scalbn(x, e < 2200 ? (int)e : 2200);
}

/* A width is at most 53 here, so only z mod 2^62 matters. At the clamp, Y is 0 modulo 2^width. */
static void doubles_read(qbfc_cell *c, unsigned long position, unsigned long width)
{
    qbfc_assert(width <= 53);
    doubles_cell *d = (doubles_cell *)c;
    double z = doubles_scale(fabs(d->y) < 1 ? d->y : 0, position);
    if (fabs(z) >= 0x1p62)
        z = fabs(z) < 0x1p120 ? fmod(z, 0x1p62) : 0;
    long Y = (long)z;
    double rest = z - (double)Y;
    if (rest < -0.25) {
        Y--;
        c->on_ramp = rest > -0.75;
        d->w = c->on_ramp ? 2 * rest + 1.5 : 0;
    } else if (rest >= 0.75) {
        Y++;
    } else if (rest > 0.25) {
        c->on_ramp = true;
        d->w = 2 * rest - 0.5;
    }
    c->Y.low = (uint64_t)Y & ((1UL << width) - 1);
    c->next_Y.low = (uint64_t)(Y + 1) & ((1UL << width) - 1);
}

#if QBFC_HAS_LONG_DOUBLE

/* (1 - r) here + r next, where r is w or S(w). 1 - w is exact. Where the signs differ, a smooth
 * 1 - 2 S(w) is tanh((1 - 2w) / (2w (1 - w))), in which nothing cancels. */
static long double doubles_bracket(bool smooth, long double w, int here, int next)
{
    if (here == next || w == 0)
        return here;
    if (here == -next)
        return here * (smooth ? tanhl((1 - 2 * w) / (2 * w * (1 - w))) : 1 - 2 * w);
    long double weight = next == 0 ? 1 - w : w;
    if (smooth)
        weight = weight > 0.5 ? 1 - qbfc_smooth_in_long_doubles(1 - weight, 0)
                              : qbfc_smooth_in_long_doubles(weight, 0);
    return (here + next) * weight;
}

/* All errors before the last rounding add up to less than 2^-54 of the value, or 1/2 ulp. */
static double doubles_product(const doubles_cell *d, bool smooth, double theta)
{
    long double bracket = doubles_bracket(smooth, d->w, d->cell.G_here, d->cell.G_next);
    if (bracket == 0)
        return 0;
    double x = theta < 0.5 ? theta : 1 - theta;
    long double slope = smooth ? qbfc_smooth_in_long_doubles(x, 1)
                               : (long double)qbfc_sine_in_one_limb(x) * (x * 0x1p-60L);
    return qbfc_to_double(slope * bracket, d->cell.exponent);
}

/* With 64 bits, its five roundings cost less than 1/16 ulp of a double. */
static double doubles_amplifier(unsigned long a, double s, double y)
{
    const long double ln2 = 0.693147180559945309417232121458176568L;
    return (double)(12 * (long double)s * (1 - s) * y * a * ln2);
}

#else

/* The bracket is r next + (1 - r) here, with 1 - r taken at 1 - w, which is exact. Where the signs
 * differ, it cancels at most 54 bits, since w is a double. That leaves 64 and more. */
static double doubles_product(const doubles_cell *d, bool smooth, double theta)
{
    qbfc_range caller = qbfc_range_widen();
    const qbfc_step *S = smooth ? qbfc_smooth() : qbfc_sine();
    MPFR_DECL_INIT(rise, QBFC_STEP_BITS);
    MPFR_DECL_INIT(fall, QBFC_STEP_BITS);
    MPFR_DECL_INIT(value, QBFC_STEP_BITS);
    mpfr_set_d(rise, d->w, MPFR_RNDN);
    mpfr_ui_sub(fall, 1, rise, MPFR_RNDN);
    if (smooth) {
        qbfc_step_derivative(rise, S, 0);
        qbfc_step_derivative(fall, S, 0);
    }
    mpfr_mul_si(rise, rise, d->cell.G_next, MPFR_RNDN);
    mpfr_mul_si(fall, fall, d->cell.G_here, MPFR_RNDN);
    mpfr_add(rise, rise, fall, MPFR_RNDN);
    mpfr_set_d(value, theta, MPFR_RNDN);
    qbfc_step_derivative(value, S, 1);
    mpfr_mul(value, value, rise, MPFR_RNDN);
    mpfr_mul_2si(value, value, d->cell.exponent, MPFR_RNDN);
    double product = mpfr_get_d(value, MPFR_RNDN);
    qbfc_range_restore(caller);
    return product;
}

static double doubles_amplifier(unsigned long a, double s, double y)
{
    qbfc_range caller = qbfc_range_widen();
    MPFR_DECL_INIT(value, QBFC_STEP_BITS);
    mpfr_const_log2(value, MPFR_RNDN);
    mpfr_mul_ui(value, value, a, MPFR_RNDN);
    const double factors[] = {12, s, 1 - s, y};
    for (int i = 0; i < 4; i++)
        mpfr_mul_d(value, value, factors[i], MPFR_RNDN);
    double product = mpfr_get_d(value, MPFR_RNDN);
    qbfc_range_restore(caller);
    return product;
}

#endif

double qbfc_general_double(const qbfc_block *u, qbfc_cell_filler *g_u, bool smooth, double t,
                           double y)
{
    if (qbfc_block_ready(u) != QBFC_OK || qbfc_is_nan(t) || qbfc_is_nan(y))
        return NAN;
    double scaled = t > 0 && t < 1 ? doubles_scale(t, u->Q) : 0;
    double theta = scaled < 0x1p52 ? scaled - (double)(long)scaled : 0;
    if (theta == 0)
        return 0;
    doubles_cell d;
    qbfc_cell_init(&d.cell, u, doubles_read);
    d.cell.T.low = (uint64_t)(long)scaled;
    d.y = y;
    d.w = 0;
    g_u(&d.cell);
    if (qbfc_cell_status(&d.cell) != QBFC_OK)
        return NAN;
    return qbfc_unsigned_zero(doubles_product(&d, smooth, theta));
}

/* s = 2t - 1 and 1 - s are exact, as t is a multiple of 2^-53. */
double qbfc_amplifier_in_doubles(const qbfc_block *u, unsigned long a, double t, double y)
{
    if (qbfc_block_ready(u) != QBFC_OK || qbfc_is_nan(t) || qbfc_is_nan(y))
        return NAN;
    qbfc_assert(t >= 0.5);
    return t >= 1 ? 0 : qbfc_unsigned_zero(doubles_amplifier(a, 2 * t - 1, fmax(-1, fmin(y, 1))));
}
