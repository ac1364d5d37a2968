/* The fast path on MPFR numbers. A fraction is an array of n limbs, and an ulp is 2^(-64 n). */
#ifndef QBFC_CORE_QUICK_H
#define QBFC_CORE_QUICK_H

#include "qbfc/program.h"

enum { QUICK_LIMBS = 8 };

__extension__ typedef unsigned __int128 qbfc_two_limbs;

/* Returns 0, with `out` untouched, to leave the case to the plain path. */
QBFC_API int qbfc_quick_mpfr(const qbfc_program *program, mpfr_ptr out, int *ternary, mpfr_srcptr t,
                             mpfr_srcptr y, mpfr_rnd_t rnd);
/* That plain path, which the fast one is tested against. */
QBFC_API int qbfc_g_plain(const qbfc_program *program, mpfr_ptr out, mpfr_srcptr t, mpfr_srcptr y,
                          mpfr_rnd_t rnd);

#endif
