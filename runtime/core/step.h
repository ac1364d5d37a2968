/* The step S, which takes h from one column to the next: (1 - cos pi x)/2, or the smooth
 * 1/(1 + exp(1/x - 1/(1 - x))). Both have S(1 - x) = 1 - S(x). */
#ifndef QBFC_CORE_STEP_H
#define QBFC_CORE_STEP_H

#include "core/bounds.h"

/* For 0 <= x <= 1, each to all but a few bits of out's precision. A dyadic value comes out exact,
 * so a loop that waits for certain rounding ends. */
QBFC_API int qbfc_step(qbfc_bounds *out, const qbfc_number *x, int smooth);
QBFC_API int qbfc_step_backward(qbfc_bounds *out, const qbfc_number *x, int smooth); /* S(1 - x) */
QBFC_API int qbfc_step_slope(qbfc_bounds *out, const qbfc_number *x, int smooth);

#endif
