/* The paper's step, S(x) = (1 - cos pi x) / 2. */
#include "fast/fast.h"

#include "machine/machine.h"

#include <math.h>

/* Replaces v in (0, pi/2] by sin v or cos v, with one call. Each is least at one end of the bounds
 * and has slope at most 1, so it lies within hi - lo above its value there. As v <= (pi/2) sin v,
 * the sine's relative width hardly grows. For v < 2^-precision, v (1 - v^2/6) < sin v < v needs no
 * call at all. */
static void sine_circular(qbfc_bounds *v, int cosine)
{
    if (!cosine && qbfc_bounds_size(v) < -mpfr_get_prec(v->lo)) {
        mpfr_nextbelow(v->lo);
        return;
    }
    MPFR_DECL_INIT(width, 64);
    qbfc_bounds_unscale(v);
    mpfr_sub(width, v->hi, v->lo, MPFR_RNDU);
    if (cosine)
        mpfr_cos(v->lo, v->hi, MPFR_RNDD);
    else
        mpfr_sin(v->lo, v->lo, MPFR_RNDD);
    mpfr_add(v->hi, v->lo, width, MPFR_RNDU);
    mpfr_nextabove(v->hi); /* covers the rounding of that call */
}

/* S(x) = sin^2(pi x / 2), on (0, 1/2). By Niven's theorem it is rational only at 1/3. */
static void sine_value(qbfc_bounds *out, const qbfc_number *x)
{
    if (x->e == 0 && mpz_cmp_ui(x->p, 1) == 0 && mpz_cmp_ui(x->q, 3) == 0) {
        qbfc_bounds_set_si(out, 1);
        qbfc_bounds_shift(out, -2);
        return;
    }
    qbfc_bounds_set_constant(out, mpfr_const_pi);
    qbfc_bounds_mul_number(out, x);
    qbfc_bounds_shift(out, -1);
    sine_circular(out, 0);
    qbfc_bounds_mul(out, out);
}

/* S'(x) = (pi/2) sin(pi x), on (0, 1/2]; it uses up x. From 1/16 on the sine is above 0.19, and is
 * taken as a cosine, which MPFR finds sooner. */
static void sine_slope(qbfc_bounds *out, qbfc_number *x)
{
    int cosine = qbfc_number_size(x) > -4 && qbfc_number_add_si(x, -1, -1) == QBFC_OK;
    mpz_abs(x->p, x->p);
    qbfc_bounds pi;
    qbfc_bounds_init(&pi, mpfr_get_prec(out->lo));
    qbfc_bounds_set_constant(&pi, mpfr_const_pi);
    qbfc_bounds_set_si(out, 1);
    if (qbfc_number_sign(x) != 0) {
        qbfc_bounds_set_constant(out, mpfr_const_pi);
        qbfc_bounds_mul_number(out, x);
        sine_circular(out, cosine);
    }
    qbfc_bounds_mul(out, &pi);
    qbfc_bounds_shift(out, -1);
    qbfc_bounds_clear(&pi);
}

static void sine_enclose(qbfc_bounds *out, qbfc_number *x, int slope)
{
    if (slope)
        sine_slope(out, x);
    else
        sine_value(out, x);
}

/* x is a double, unless only S'' is wanted. */
static long double sine_in_doubles(long double x, int derivative)
{
    const long double pi = 3.141592653589793238462643383279502884L;
    if (derivative == 1)
        return (long double)qbfc_sine_in_one_limb((double)x) * (x * 0x1p-60L);
    return derivative == 2 ? pi * pi / 2 * cosl(pi * x) : powl(sinl(pi * x / 2), 2);
}

/* S(x) >= x^2. */
static unsigned long sine_lower_bound(unsigned long k)
{
    return k > QBFC_MAX_BITS ? ULONG_MAX : 2 * k;
}

const qbfc_step *qbfc_sine(void)
{
    __extension__ static const qbfc_step step = {.peak = 1.5707963267948966,
                                                 .bend = 5,
                                                 .steepest = mpfr_const_pi,
                                                 .lower_bound = sine_lower_bound,
                                                 .enclose = sine_enclose,
                                                 .in_doubles = sine_in_doubles,
                                                 .in_limbs = qbfc_sine_in_limbs};
    return &step;
}
