/* From enclosures of a real number to its rounded value. */
#ifndef QBFC_CORE_ROUND_H
#define QBFC_CORE_ROUND_H

#include "machine/numbers/bounds.h"

/* A real number that can be enclosed at any precision. It runs in the widest exponent range. */
typedef struct {
    int (*enclose)(qbfc_bounds *out, void *context);
    void *context;
} qbfc_real;

/* The integer nearest to a number within 1/16 of 2^m x. */
QBFC_API int qbfc_round_integer(mpz_ptr out, unsigned long m, qbfc_real x);
/* As an MPFR function would: correct rounding into the current range, flags, the ternary value. */
QBFC_API int qbfc_round_mpfr(mpfr_ptr out, qbfc_real x, mpfr_rnd_t rnd);
/* Sets NaN and the erange flag, and returns 0. */
QBFC_API int qbfc_round_failure(mpfr_ptr out);

#endif
