/* What qbfc/doubles.h leaves to the runtime. The column, theta, the digit and w are exact, and
 * nothing here allocates. */
#include "machine/machine.h"

#include <float.h>
#include <math.h>

#if LDBL_MANT_DIG < 64
#error "qbfc needs a long double of at least 64 bits"
#endif

typedef struct {
    qbfc_cell cell;
    double w;
} doubles_cell;

/* x 2^e. Beyond 2^2200 every double but 0 has become infinite. */
static double doubles_scale(double x, unsigned long e)
{
    return e <= 1022 ? x * qbfc_power_of_2((long)e) : scalbn(x, e < 2200 ? (int)e : 2200);
}

/* A width is at most 53 here, so only z mod 2^62 matters. At the clamp, Y is 0 modulo 2^width. */
static void doubles_read(qbfc_cell *c, unsigned long position, unsigned long width)
{
    double z = doubles_scale(fabs(c->y) < 1 ? c->y : 0, position);
    if (fabs(z) >= 0x1p62)
        z = fabs(z) < 0x1p120 ? fmod(z, 0x1p62) : 0;
    long Y = (long)z;
    double rest = z - (double)Y;
    if (fabs(rest) > 0.25) {
        c->on_ramp = fabs(rest) < 0.75;
        ((doubles_cell *)c)->w = c->on_ramp ? 2 * rest + (rest < 0 ? 1.5 : -0.5) : 0;
        Y += rest < 0 ? -1 : !c->on_ramp;
    }
    c->Y.low = (uint64_t)Y & ((1UL << width) - 1);
    c->next_Y.low = (uint64_t)(Y + 1) & ((1UL << width) - 1);
}

/* (1 - r) here + r next, where r is w or S(w). 1 - w is exact. Where the signs differ, a smooth
 * 1 - 2 S(w) is tanh((1 - 2w) / (2w (1 - w))), in which nothing cancels. */
static long double doubles_bracket(const qbfc_step *S, long double w, int here, int next)
{
    if (here == next || w == 0)
        return here;
    if (here == -next)
        return here * (S->smooth ? tanhl((1 - 2 * w) / (2 * w * (1 - w))) : 1 - 2 * w);
    long double weight = next == 0 ? 1 - w : w;
    if (S->smooth)
        weight = weight > 0.5 ? 1 - S->in_doubles(1 - weight, 0) : S->in_doubles(weight, 0);
    return (here + next) * weight;
}

/* All errors before the last rounding add up to less than 2^-54 of the value, or 1/2 ulp. */
double qbfc_with_care(const qbfc_block *u, void (*g_u)(qbfc_cell *), qbfc_step_part *step, double t,
                      double y)
{
    if (qbfc_block_ready(u) != QBFC_OK || qbfc_is_nan(t) || qbfc_is_nan(y))
        return NAN;
    double scaled = t > 0 && t < 1 ? doubles_scale(t, u->Q) : 0;
    double theta = scaled < 0x1p52 ? scaled - (double)(long)scaled : 0;
    if (theta == 0)
        return 0;
    doubles_cell d = {QBFC_FRESH_CELL(u, doubles_read, NULL), 0};
    qbfc_cell *c = &d.cell;
    c->T.low = (uint64_t)(long)scaled;
    c->y = y;
    g_u(c);
    if (qbfc_cell_status(c) != QBFC_OK)
        return NAN;
    const qbfc_step *S = step();
    long double bracket = doubles_bracket(S, d.w, c->G_here, c->G_next);
    if (bracket == 0)
        return 0;
    return qbfc_to_double(S->in_doubles(theta < 0.5 ? theta : 1 - theta, 1) * bracket, c->exponent);
}

double qbfc_first_call(const qbfc_block *u, double (*g)(double, double), double t, double y)
{
    return qbfc_block_read(u) == QBFC_OK ? g(t, y) : NAN;
}
