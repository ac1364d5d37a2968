/* What the reports of progress share: the clock, and amounts of work as logarithms. */
#include "tools/system/system.h"

#include <math.h>
#include <time.h>

double qbfc_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

double qbfc_log2_sum(double a, double b)
{
    double most = fmax(a, b);
    double least = fmin(a, b);
    return !qbfc_is_finite(least) ? most : most + log2(1 + exp2(least - most));
}

double qbfc_log2_span(mpfr_srcptr a, mpfr_srcptr b)
{
    qbfc_assert(mpfr_lessequal_p(a, b));
    MPFR_DECL_INIT(span, 53);
    mpfr_sub(span, b, a, MPFR_RNDU);
    long exponent;
    double fraction = mpfr_get_d_2exp(&exponent, span, MPFR_RNDN);
    return (double)exponent + log2(fraction);
}
