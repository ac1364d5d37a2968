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

/* out = x y, too low by less than an ulp. */
QBFC_API void qbfc_fraction_mul(mp_limb_t *out, const mp_limb_t *x, const mp_limb_t *y, long n);

#endif
