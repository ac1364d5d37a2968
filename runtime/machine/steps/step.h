/* The step S, which takes h from one column to the next. It rises from 0 to 1 with flat ends,
 * S(1 - x) = 1 - S(x), and S' has one peak, at 1/2. The variants are in steps/. */
#ifndef QBFC_CORE_STEP_H
#define QBFC_CORE_STEP_H

#include "machine/numbers/bounds.h"

#include <math.h>

/* For a value that must be rounded where it stands. A --standalone file may be compiled with
 * -ffast-math, which would regroup the sums around it. */
#if defined __FAST_MATH__ || defined __ASSOCIATIVE_MATH__
#define QBFC_ROUNDED volatile
#else
#define QBFC_ROUNDED const
#endif

typedef struct qbfc_step {
    bool smooth; /* infinitely differentiable; then the ramp in y has S(w) for w */
    double peak; /* S'(1/2) */
    double bend; /* a bound on |S''| */
    /* Rounds up the largest 2 S'(theta) |d bracket / dw|, where G moves by 1 between two digits. */
    int (*steepest)(mpfr_ptr out, mpfr_rnd_t up);
    /* S(x) >= 2^-result for x >= 2^-k; or ULONG_MAX, if that is out of reach. */
    unsigned long (*least)(unsigned long k);

    /* S or S' on (0, 1/2], as for qbfc_step_value. It uses up x. */
    void (*enclose)(qbfc_bounds *out, qbfc_number *x, int slope);
    /* S, S' or S'' on (0, 1/2]. S' is within a relative 2^-56, and so is a smooth S. */
    long double (*in_doubles)(long double x, int derivative);
    /* S'(theta) / 4 in fixed point, as quick_mpfr.c needs it; or NULL. It uses up theta. */
    void (*in_limbs)(mp_limb_t *out, mp_limb_t *theta, long n);
} qbfc_step;

/* For 0 <= x <= 1, each to all but a few bits of out's precision. A dyadic value comes out exact,
 * so a loop that waits for certain rounding ends. The second is S(1 - x). */
QBFC_API int qbfc_step_value(qbfc_bounds *out, const qbfc_step *S, const qbfc_number *x);
QBFC_API int qbfc_step_backward(qbfc_bounds *out, const qbfc_step *S, const qbfc_number *x);
QBFC_API int qbfc_step_slope(qbfc_bounds *out, const qbfc_step *S, const qbfc_number *x);

/* x 2^exponent, rounded once. */
static inline double qbfc_to_double(long double x, long exponent)
{
    return (double)(labs(exponent) <= 1022 ? x * qbfc_power_of_2(exponent) : scalblnl(x, exponent));
}

#endif
