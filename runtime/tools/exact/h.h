/* The table H and the solution h, from the formula.
 * They run in MPFR's widest exponent range: see core/range.h. */
#ifndef QBFC_EXACT_H_H
#define QBFC_EXACT_H_H

#include "machine/cells/point.h"
#include "tools/exact/search.h"

/* H(i, T), for 0 <= i <= P and 0 <= T <= 2^Q. */
QBFC_API int qbfc_H(mpz_ptr out, const qbfc_program *program, const qbfc_block *u, unsigned long i,
                    mpz_srcptr T, qbfc_effort *effort);
/* The last entry of the block that p is on, or has just been given: a truth, or a number. */
QBFC_API int qbfc_block_answer(mpz_ptr out, qbfc_point *p, const qbfc_block *u,
                               qbfc_effort *effort);

/* Encloses h(t), to all but a few bits of out's precision. Rows that this does not need are left
 * unread, so here the value may equal an end. */
QBFC_API int qbfc_h_bounds(const qbfc_program *program, qbfc_bounds *out, const qbfc_number *t,
                           qbfc_effort *effort);
/* The floor or the ceiling of 2^m h(t). */
QBFC_API int qbfc_h_integer(const qbfc_program *program, mpz_ptr out, unsigned long m,
                            const qbfc_number *t, qbfc_effort *effort);

#endif
