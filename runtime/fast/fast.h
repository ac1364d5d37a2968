/* The fast paths. */
#ifndef QBFC_FAST_H
#define QBFC_FAST_H

#include "machine/machine.h"
#include "qbfc/program.h"

/* ---- Quick ---- */

/* The fast path on MPFR numbers. A fraction is an array of n limbs, and an ulp is 2^(-64 n). */

enum { QBFC_FAST_LIMBS = 8 };

__extension__ typedef unsigned __int128 qbfc_two_limbs;

/* Returns 0, with `out` untouched, to leave the case to the plain path. */
QBFC_API int qbfc_fast_mpfr(const qbfc_program *program, mpfr_ptr out, int *ternary, mpfr_srcptr t,
                            mpfr_srcptr y, mpfr_rnd_t rnd);
/* That plain path, which the fast one is tested against. */
QBFC_API int qbfc_g_plain(const qbfc_program *program, mpfr_ptr out, mpfr_srcptr t, mpfr_srcptr y,
                          mpfr_rnd_t rnd);

/* ---- Sine ---- */

/* See qbfc_step.in_limbs. */
QBFC_API void qbfc_sine_in_limbs(mp_limb_t *out, mp_limb_t *theta, long n);
/* 2^60 (pi/2) sin(pi x) / x, for x in [0, 1/2], to within a relative 2^-57. */
QBFC_API long qbfc_sine_in_one_limb(double x);
/* The nine coefficients of sine_polynomial.c. */
QBFC_API const double *qbfc_sine_polynomial(void);

/* ---- masks.c ---- */

/* Sets u->derived->sieve, if psi is made of clauses, and they are few enough for the room. */
QBFC_API void qbfc_make_sieve(const qbfc_block *u, qbfc_arena *room);

/* ---- groups.c ---- */

/* For qbfc_run_groups, at the low end of `room`. NULL if they do not fit, or psi has other rows. */
QBFC_API const int32_t *qbfc_make_groups(const qbfc_formula *f, qbfc_arena arena);

#endif
