/* What the layouts with many blocks share. */
#ifndef QBFC_LAYOUTS_H
#define QBFC_LAYOUTS_H

#include "layouts/codes/codes.h"
#include "machine/machine.h"

/* ---- Crowded ---- */

/* What the layouts share whose blocks crowd towards t = 1, one stretch for each number of ones that
 * t begins with. */

/* |g| <= 2^-k beyond 1 - 2^-k. */
static inline long qbfc_crowded_size(unsigned long ones)
{
    return -(long)ones;
}

/* A code's run starts at k ones, a zero, and the code. */
static inline unsigned long qbfc_code_origin(mpz_ptr start, mpz_srcptr code, unsigned long k)
{
    mpz_ui_pow_ui(start, 2, k);
    mpz_sub_ui(start, start, 1);
    mpz_mul_2exp(start, start, k + 1);
    mpz_add(start, start, code);
    return 2 * k + 1;
}

/* ---- question.c ---- */

/* A block for a question to a Turing machine. Its constants follow from a closed form, its truth
 * from running the machine, and Savitch's formula waits until it is read. */

/* An empty question that lives as long as p's own block; NULL without memory. */
QBFC_API qbfc_question *qbfc_pose(qbfc_point *p, long lambda);
/* Once that is filled in: its block. n gets the true number of variables, however large. */
QBFC_API const qbfc_block *qbfc_posed_block(qbfc_point *p, mpz_ptr n);

#endif
