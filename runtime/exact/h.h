/* The table H and the solution h, from the formula.
 * They run in MPFR's widest exponent range: see core/range.h. */
#ifndef QBFC_EXACT_H_H
#define QBFC_EXACT_H_H

#include "core/bounds.h"
#include "exact/search.h"

/* H(i, T), for 0 <= i <= P and 0 <= T <= 2^Q. It is 0, 1 or 2, but count's one row holds counts. */
QBFC_API int qbfc_H(mpz_ptr out, const qbfc_block *u, unsigned long i, mpz_srcptr T,
                    qbfc_effort *effort);

/* 0 where H(i + 1, T) is 0 whatever the formula; `lowest` is mpz_scan1(T, 0). Not for count. */
QBFC_API unsigned qbfc_events(const qbfc_block *u, unsigned long i, mpz_srcptr T,
                              mp_bitcnt_t lowest);

/* Encloses h(t), to all but a few bits of out's precision. Rows that this does not need are left
 * unread, so here the value may equal an end. */
QBFC_API int qbfc_h_bounds(const qbfc_machine *machine, qbfc_bounds *out, const qbfc_number *t,
                           qbfc_effort *effort);
/* The floor or the ceiling of 2^m h(t). */
QBFC_API int qbfc_h_integer(const qbfc_machine *machine, mpz_ptr out, unsigned long m,
                            const qbfc_number *t, qbfc_effort *effort);

#endif
