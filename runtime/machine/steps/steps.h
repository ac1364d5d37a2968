/* The steps: the sine, and the smooth one. */
#ifndef QBFC_STEPS_H
#define QBFC_STEPS_H

#include "machine/numbers/numbers.h"

#include <math.h>

/* The step S takes h from one column to the next. It rises from 0 to 1 with flat ends,
 * S(1 - x) = 1 - S(x), and S' has one peak, at 1/2. */
typedef struct {
    bool smooth; /* infinitely differentiable; then the ramp in y has S(w) for w */
    double peak; /* S'(1/2) */
    double bend; /* a bound on |S''| */
    /* Rounds up the largest 2 S'(theta) |d bracket / dw|, where G moves by 1 between two digits. */
    int (*steepest)(mpfr_ptr out, mpfr_rnd_t up);
    /* S(x) >= 2^-result for x >= 2^-k; or ULONG_MAX, if that is out of reach. */
    unsigned long (*lower_bound)(unsigned long k);
    /* S or S' on (0, 1/2], as for qbfc_step_value. It overwrites x. */
    void (*enclose)(qbfc_bounds *out, qbfc_number *x, int slope);
    /* Replaces x in [0, 1/2] by S, S' or S'' there, as for qbfc_step_derivative. */
    void (*derivative)(mpfr_ptr x, int order);
} qbfc_step;

QBFC_INTERNAL const qbfc_step *qbfc_sine(void);
QBFC_INTERNAL const qbfc_step *qbfc_smooth(void);

static inline const qbfc_step *qbfc_step_of(const qbfc_machine *machine)
{
    return machine->smooth ? qbfc_smooth() : qbfc_sine();
}

/* For 0 <= x <= 1, each to all but a few bits of out's precision. A dyadic value comes out exact,
 * so a loop that waits for certain rounding ends. The second is S(1 - x). */
QBFC_INTERNAL int qbfc_step_value(qbfc_bounds *out, const qbfc_step *S, const qbfc_number *x);
QBFC_INTERNAL int qbfc_step_backward(qbfc_bounds *out, const qbfc_step *S, const qbfc_number *x);
QBFC_INTERNAL int qbfc_step_slope(qbfc_bounds *out, const qbfc_step *S, const qbfc_number *x);

/* Replaces x in [0, 1], of QBFC_STEP_BITS bits, by the derivative of S of the order 0, 1 or 2.
 * Wherever S or S' is above 2^-4096, it is within a relative 2^-80. S'' is within 2^-80. */
enum { QBFC_STEP_BITS = 128 };
QBFC_INTERNAL void qbfc_step_derivative(mpfr_ptr x, const qbfc_step *S, int order);

#endif
