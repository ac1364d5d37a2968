/* What the path for doubles in qbfc/cell.h does seldom. The column, theta, the digit and w are
 * exact, and nothing here allocates. */
#include "core/step.h"

#include <float.h>
#include <math.h>

#if LDBL_MANT_DIG < 64
#error "qbfc needs a long double of at least 64 bits"
#endif

/* Beyond 2^2200 every double but 0 has become a multiple of 2^62, or infinite. */
double qbfc_scale_far(double x, unsigned long e)
{
    double z = scalbn(x, e < 2200 ? (int)e : 2200);
    return fabs(z) < 0x1p120 ? fmod(z, 0x1p62) : 0;
}

double qbfc_scale_time(double t, unsigned long Q)
{
    return Q < 1200 ? fmin(scalbn(t, (int)Q), 0x1p60) : 0;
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

/* All errors before the last rounding add up to less than 2^-57 of the value, or 1/16 ulp. */
double qbfc_careful_value(qbfc_step_part *step, double theta, double w, int G_here, int G_next,
                          long exponent)
{
    const qbfc_step *S = step();
    long double bracket = doubles_bracket(S, w, G_here, G_next);
    if (bracket == 0)
        return 0;
    long double value = S->in_doubles(theta < 0.5 ? theta : 1 - theta, 1) * bracket;
    return (double)(labs(exponent) <= 1022 ? value * qbfc_power_of_2(exponent)
                                           : scalblnl(value, exponent));
}
