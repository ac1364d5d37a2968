/* Many blocks in one g. A generated file's `locate` says which block lies at t. This folder makes
 * the blocks that the file does not hold, and knows where each question is asked. */
#ifndef QBFC_LAYOUTS_H
#define QBFC_LAYOUTS_H

#include "layouts/codes/codes.h"

/* Where blocks crowd towards t = 1, |g| <= 2^-k beyond 1 - 2^-k. */
static inline long qbfc_crowded_size(unsigned long ones)
{
    return -(long)ones;
}

/* A code's run starts at k ones, a zero, and the code. */
static inline unsigned long qbfc_code_origin(mpz_ptr start, mpz_srcptr code, unsigned long k)
{
    qbfc_assert(start != code);
    mpz_ui_pow_ui(start, 2, k);
    mpz_sub_ui(start, start, 1);
    mpz_mul_2exp(start, start, k + 1);
    mpz_add(start, start, code);
    return 2 * k + 1;
}

#endif
