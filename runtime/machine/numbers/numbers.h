/* Exact numbers, intervals around real ones, and correct rounding. */
#ifndef QBFC_NUMBERS_H
#define QBFC_NUMBERS_H

#include "qbfc/generated.h"

/* ---- number.c ---- */

/* Whoever makes a number keeps |e| within this, which leaves room in a long for every shift that a
 * construction applies. It is MPFR's widest range, and a margin for the longest significand. */
#define QBFC_MAX_EXPONENT ((1L << 62) + (1L << 40))

/* In lowest terms, with p and q odd and q > 0. Zero is (0/1) 2^0. */
typedef struct {
    mpz_t p, q;
    long e;
} qbfc_number;

/* Results may be the same objects as arguments. */
QBFC_INTERNAL void qbfc_number_init(qbfc_number *x);
QBFC_INTERNAL void qbfc_number_clear(qbfc_number *x);
/* Restores the form above, after p, q != 0 and e were set by hand. */
QBFC_INTERNAL void qbfc_number_reduce(qbfc_number *x);
QBFC_INTERNAL void qbfc_number_set(qbfc_number *x, const qbfc_number *from);
QBFC_INTERNAL void qbfc_number_set_si(qbfc_number *x, long p, long e);
QBFC_INTERNAL void qbfc_number_set_z(qbfc_number *x, mpz_srcptr p, long e);
/* 1 - 2^-k, which is k ones in binary. */
QBFC_INTERNAL int qbfc_number_set_ones(qbfc_number *x, unsigned long k);
/* Not for NaN. An infinity stands as +-2, which is past [0, 1] and past every clamp. */
QBFC_INTERNAL void qbfc_number_set_mpfr(qbfc_number *x, mpfr_srcptr from);
/* Asks a name of a real for `bits` bits, and stores that approximation. */
QBFC_INTERNAL int qbfc_number_ask(qbfc_number *x, qbfc_name name, unsigned long bits);
/* Stores a dyadic x exactly, raising out's precision as needed, or fails if it is out of range. */
QBFC_INTERNAL int qbfc_number_get_mpfr(mpfr_ptr out, const qbfc_number *x);

QBFC_INTERNAL int qbfc_number_sign(const qbfc_number *x);
QBFC_INTERNAL bool qbfc_number_is_dyadic(const qbfc_number *x);
/* The k with 2^(k-1) <= |x| < 2^k, for x != 0. */
QBFC_INTERNAL long qbfc_number_size(const qbfc_number *x);
QBFC_INTERNAL int qbfc_number_cmp(const qbfc_number *a, const qbfc_number *b);
/* Compares x with p 2^e. */
QBFC_INTERNAL int qbfc_number_cmp_si(const qbfc_number *x, long p, long e);

QBFC_INTERNAL void qbfc_number_shift(qbfc_number *x, long bits);
QBFC_INTERNAL void qbfc_number_neg(qbfc_number *x);
QBFC_INTERNAL void qbfc_number_mul(qbfc_number *x, const qbfc_number *a, const qbfc_number *b);
/* Sums do expand the difference of the exponents, and refuse one above QBFC_MAX_BITS. */
QBFC_INTERNAL int qbfc_number_add(qbfc_number *x, const qbfc_number *a, const qbfc_number *b);
QBFC_INTERNAL int qbfc_number_add_si(qbfc_number *x, long p, long e);
/* x = 1 - x */
QBFC_INTERNAL int qbfc_number_complement(qbfc_number *x);
/* Limits x to [-2^e, 2^e]. */
QBFC_INTERNAL void qbfc_number_clamp(qbfc_number *x, long e);

/* Moves floor(x) from x to `whole`, for x >= 0 or x <= -1. */
QBFC_INTERNAL int qbfc_number_split(mpz_ptr whole, qbfc_number *x);
/* Subtracts a multiple of 2^bits to bring |x| below that, however large it is. */
QBFC_INTERNAL void qbfc_number_mod_2exp(qbfc_number *x, unsigned long bits);

/* ---- bounds.c ---- */

/* Interval arithmetic with an exponent of its own, so that nothing underflows.
 * It runs in MPFR's widest exponent range: see range.c. */

/* The lowest scale, well below MPFR's widest range. A value that sinks to it keeps only its sign
 * and an upper bound on its size: one end is then 0. */
#define QBFC_FLOOR (-(3L << 61))

/* If lo = hi the value is lo 2^scale. If not, it lies strictly between lo 2^scale and hi 2^scale,
 * which is what lets 1 - exp(-2^100) be rounded. */
typedef struct {
    mpfr_t lo, hi;
    long scale;
} qbfc_bounds;

QBFC_INTERNAL void qbfc_bounds_init(qbfc_bounds *x, mpfr_prec_t precision);
QBFC_INTERNAL void qbfc_bounds_clear(qbfc_bounds *x);
QBFC_INTERNAL bool qbfc_bounds_is_zero(const qbfc_bounds *x);
/* A k with |x| < 2^k, for x != 0. */
QBFC_INTERNAL long qbfc_bounds_size(const qbfc_bounds *x);

QBFC_INTERNAL void qbfc_bounds_set_si(qbfc_bounds *x, long value);
QBFC_INTERNAL void qbfc_bounds_set_number(qbfc_bounds *x, const qbfc_number *value);
/* An irrational constant, such as mpfr_const_pi. */
QBFC_INTERNAL void qbfc_bounds_set_constant(qbfc_bounds *x, int (*constant)(mpfr_ptr, mpfr_rnd_t));
/* (0, 2^size) */
QBFC_INTERNAL void qbfc_bounds_set_below(qbfc_bounds *x, long size);

/* Each replaces x, at x's precision. */
QBFC_INTERNAL void qbfc_bounds_shift(qbfc_bounds *x, long bits);
/* Moves the scale into the ends, which may then underflow outward. */
QBFC_INTERNAL void qbfc_bounds_unscale(qbfc_bounds *x);
QBFC_INTERNAL void qbfc_bounds_neg(qbfc_bounds *x);
QBFC_INTERNAL void qbfc_bounds_add(qbfc_bounds *x, const qbfc_bounds *y);
QBFC_INTERNAL void qbfc_bounds_add_si(qbfc_bounds *x, long y);
QBFC_INTERNAL void qbfc_bounds_mul(qbfc_bounds *x, const qbfc_bounds *y); /* y >= 0 */
QBFC_INTERNAL void qbfc_bounds_div(qbfc_bounds *x, const qbfc_bounds *y); /* y's ends > 0 */
QBFC_INTERNAL void qbfc_bounds_mul_number(qbfc_bounds *x, const qbfc_number *y);
/* 2^-x, for x >= 0. Its relative width is x's absolute width. */
QBFC_INTERNAL void qbfc_bounds_exp2_neg(qbfc_bounds *x);

/* ---- range.c ---- */

typedef struct {
    mpfr_exp_t emin, emax;
    mpfr_flags_t flags;
} qbfc_range;

/* Moves to the widest range, and returns what to give back. It also sees to it that MPFR's caches
 * are freed when this thread ends. */
QBFC_INTERNAL qbfc_range qbfc_range_widen(void);
QBFC_INTERNAL void qbfc_range_restore(qbfc_range caller);

/* Copies exactly, raising out's precision as needed. */
QBFC_INTERNAL void qbfc_copy_exactly(mpfr_ptr out, mpfr_srcptr x);
/* Stores the breakpoint that `next` finds after t, raising out's precision as needed. */
QBFC_INTERNAL int qbfc_breakpoint_exactly(int (*next)(mpfr_ptr, mpfr_srcptr), mpfr_ptr out,
                                          mpfr_srcptr t);

/* ---- round.c ---- */

/* A real number that can be enclosed at any precision. It runs in the widest exponent range. */
typedef struct {
    int (*enclose)(qbfc_bounds *out, void *context);
    void *context;
} qbfc_real;

/* The integer nearest to a number within 1/16 of 2^m x. */
QBFC_INTERNAL int qbfc_round_integer(mpz_ptr out, unsigned long m, qbfc_real x);
/* The same, where the first enclosure has that precision. */
QBFC_INTERNAL int qbfc_round_integer_from(mpz_ptr out, unsigned long m, qbfc_real x,
                                          long precision);
/* As an MPFR function would: correct rounding into the current range, flags, the ternary value. */
QBFC_INTERNAL int qbfc_round_mpfr(mpfr_ptr out, qbfc_real x, mpfr_rnd_t rnd);
/* Sets NaN and the erange flag, and returns 0. */
QBFC_INTERNAL int qbfc_round_failure(mpfr_ptr out);

#endif
