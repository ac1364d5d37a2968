/* Exact numbers (p/q) 2^e. The exponent is never expanded, so 2^-5000000000 takes a few bytes. */
#ifndef QBFC_CORE_NUMBER_H
#define QBFC_CORE_NUMBER_H

#include "qbfc/program.h"

#include <assert.h>

/* Whoever makes a number keeps |e| within this, which leaves room in a long for every shift that a
 * construction applies. It is MPFR's widest range, and a margin for the longest significand. */
#define QBFC_MAX_EXPONENT ((1L << 62) + (1L << 40))

/* In lowest terms, with p and q odd and q > 0. Zero is (0/1) 2^0. */
typedef struct {
    mpz_t p, q;
    long e;
} qbfc_number;

/* Results may be the same objects as arguments. */
QBFC_API void qbfc_number_init(qbfc_number *x);
QBFC_API void qbfc_number_clear(qbfc_number *x);
/* Restores the form above, after p, q != 0 and e were set by hand. */
QBFC_API void qbfc_number_reduce(qbfc_number *x);
QBFC_API void qbfc_number_set(qbfc_number *x, const qbfc_number *from);
QBFC_API void qbfc_number_set_si(qbfc_number *x, long p, long e);
QBFC_API void qbfc_number_set_z(qbfc_number *x, mpz_srcptr p, long e);
/* 1 - 2^-k, which is k ones in binary. */
QBFC_API int qbfc_number_set_ones(qbfc_number *x, unsigned long k);
/* Not for NaN. An infinity stands as +-2, which is past [0, 1] and past every clamp. */
QBFC_API void qbfc_number_set_mpfr(qbfc_number *x, mpfr_srcptr from);
/* Asks a name of a real for `bits` bits, and stores that approximation. */
QBFC_API int qbfc_number_ask(qbfc_number *x, qbfc_name name, unsigned long bits);
/* Stores a dyadic x exactly, raising out's precision as needed, or fails if it is out of range. */
QBFC_API int qbfc_number_get_mpfr(mpfr_ptr out, const qbfc_number *x);

QBFC_API int qbfc_number_sign(const qbfc_number *x);
QBFC_API int qbfc_number_is_dyadic(const qbfc_number *x);
/* The k with 2^(k-1) <= |x| < 2^k, for x != 0. */
QBFC_API long qbfc_number_size(const qbfc_number *x);
QBFC_API int qbfc_number_cmp(const qbfc_number *a, const qbfc_number *b);
/* Compares x with p 2^e. */
QBFC_API int qbfc_number_cmp_si(const qbfc_number *x, long p, long e);

QBFC_API void qbfc_number_shift(qbfc_number *x, long bits);
QBFC_API void qbfc_number_neg(qbfc_number *x);
QBFC_API void qbfc_number_mul(qbfc_number *x, const qbfc_number *a, const qbfc_number *b);
/* Sums do expand the difference of the exponents, and refuse one above QBFC_MAX_BITS. */
QBFC_API int qbfc_number_add(qbfc_number *x, const qbfc_number *a, const qbfc_number *b);
QBFC_API int qbfc_number_add_si(qbfc_number *x, long p, long e);
/* x = 1 - x */
QBFC_API int qbfc_number_complement(qbfc_number *x);
/* Limits x to [-2^e, 2^e]. */
QBFC_API void qbfc_number_clamp(qbfc_number *x, long e);

/* Moves floor(x) from x to `whole`, for x >= 0 or x <= -1. */
QBFC_API int qbfc_number_split(mpz_ptr whole, qbfc_number *x);
/* Subtracts a multiple of 2^bits to bring |x| below that, however large it is. */
QBFC_API void qbfc_number_mod_2exp(qbfc_number *x, unsigned long bits);

#endif
