/* Interval arithmetic with an exponent of its own, so that nothing underflows.
 * It runs in MPFR's widest exponent range: see range.h. */
#ifndef QBFC_CORE_BOUNDS_H
#define QBFC_CORE_BOUNDS_H

#include "machine/numbers/number.h"

/* The lowest scale, well below MPFR's widest range. A value that sinks to it keeps only its sign
 * and an upper bound on its size: one end is then 0. */
#define QBFC_FLOOR (-(3L << 61))

/* If lo = hi the value is lo 2^scale. If not, it lies strictly between lo 2^scale and hi 2^scale,
 * which is what lets 1 - exp(-2^100) be rounded. */
typedef struct {
    mpfr_t lo, hi;
    long scale;
} qbfc_bounds;

QBFC_API void qbfc_bounds_init(qbfc_bounds *x, mpfr_prec_t precision);
QBFC_API void qbfc_bounds_clear(qbfc_bounds *x);
QBFC_API int qbfc_bounds_is_zero(const qbfc_bounds *x);
/* A k with |x| < 2^k, for x != 0. */
QBFC_API long qbfc_bounds_size(const qbfc_bounds *x);

QBFC_API void qbfc_bounds_set_si(qbfc_bounds *x, long value);
QBFC_API void qbfc_bounds_set_number(qbfc_bounds *x, const qbfc_number *value);
/* An irrational constant, such as mpfr_const_pi. */
QBFC_API void qbfc_bounds_set_constant(qbfc_bounds *x, int (*constant)(mpfr_ptr, mpfr_rnd_t));
/* (0, 2^size) */
QBFC_API void qbfc_bounds_set_below(qbfc_bounds *x, long size);

/* Each replaces x, at x's precision. */
QBFC_API void qbfc_bounds_shift(qbfc_bounds *x, long bits);
/* Moves the scale into the ends, which may then underflow outward. */
QBFC_API void qbfc_bounds_unscale(qbfc_bounds *x);
QBFC_API void qbfc_bounds_neg(qbfc_bounds *x);
QBFC_API void qbfc_bounds_add(qbfc_bounds *x, const qbfc_bounds *y);
QBFC_API void qbfc_bounds_add_si(qbfc_bounds *x, long y);
QBFC_API void qbfc_bounds_mul(qbfc_bounds *x, const qbfc_bounds *y); /* y >= 0 */
QBFC_API void qbfc_bounds_div(qbfc_bounds *x, const qbfc_bounds *y); /* y's ends > 0 */
QBFC_API void qbfc_bounds_mul_number(qbfc_bounds *x, const qbfc_number *y);
/* 2^-x, for x > -1. Its relative width is x's absolute width. */
QBFC_API void qbfc_bounds_exp2_neg(qbfc_bounds *x);

#endif
