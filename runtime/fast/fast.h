/* The fast paths. Each gives what the plain path in machine/ gives, says in one predicate when it
 * applies, and is compared with that path under -DQBFC_CHECKED. A machine runs without them. */
#ifndef QBFC_FAST_H
#define QBFC_FAST_H

#include "machine/machine.h"
#include "qbfc/fast_entries.h"

#include <float.h>

/* ---- Doubles ---- */

/* For a value that must be rounded where it stands. A --standalone file may be compiled with
 * -ffast-math, which would regroup the sums around it. */
#if defined __FAST_MATH__ || defined __ASSOCIATIVE_MATH__
#define QBFC_ROUNDED volatile
#else
#define QBFC_ROUNDED const
#endif

/* Where a long double is no longer than a double, MPFR takes its place. */
#define QBFC_HAS_LONG_DOUBLE (LDBL_MANT_DIG >= 64)

#if QBFC_HAS_LONG_DOUBLE
/* The smooth S, S' or S'' at a double in (0, 1/2]. The first two are within a relative 2^-56. */
QBFC_INTERNAL long double qbfc_smooth_in_long_doubles(long double x, int derivative);

/* x 2^exponent, rounded once. */
static inline double qbfc_to_double(long double x, long exponent)
{
    return (double)(labs(exponent) <= 1022 ? x * qbfc_power_of_2(exponent) : scalblnl(x, exponent));
}
#endif

/* 2^60 (pi/2) sin(pi x) / x, for x in [0, 1/2], to within a relative 2^-57. */
QBFC_INTERNAL long qbfc_sine_in_one_limb(double x);
/* The nine coefficients of sine_polynomial.c. */
QBFC_INTERNAL const double *qbfc_sine_polynomial(void);

/* ---- Fixed point. A fraction is an array of n limbs, and an ulp is 2^(-64 n). ---- */

enum { QBFC_FAST_LIMBS = 8 };

__extension__ typedef unsigned __int128 qbfc_two_limbs;

/* S'(theta) / 4, to within 2^8 ulps. Each may overwrite theta. The smooth one gives 0 within 1/128
 * of an end, where the plain path must take over. */
QBFC_INTERNAL void qbfc_sine_in_limbs(mp_limb_t *out, mp_limb_t *theta, long n);
QBFC_INTERNAL void qbfc_smooth_in_limbs(mp_limb_t *out, mp_limb_t *theta, long n);

/* ---- Plain clauses. Each maker returns NULL if psi has other rows, or the arena is too small. */

/* For qbfc_masks_hold. */
QBFC_INTERNAL const struct qbfc_masks *
qbfc_make_masks(const qbfc_block *u, qbfc_bit_pair (*x)(unsigned long k), qbfc_arena *arena);
QBFC_INTERNAL const int32_t *qbfc_make_groups(const qbfc_formula *f, qbfc_arena *arena);
/* psi, where truth[v] is variable v, and truth[-v] its negation. */
QBFC_INTERNAL bool qbfc_run_groups(const int32_t *groups, const unsigned char *truth);

/* Takes that many bytes from the low end, and keeps it aligned. NULL if there are too few. */
static inline void *qbfc_arena_take(qbfc_arena *arena, size_t size)
{
    size = (size + 7) / 8 * 8;
    if (size > (size_t)(arena->high - arena->low))
        return NULL;
    arena->low += size;
    return arena->low - size;
}

#endif
