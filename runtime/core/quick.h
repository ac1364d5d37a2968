/* Fast paths for machines with one block whose column number fits a word. Each returns 0, with its
 * output untouched, to leave the case to the plain path. */
#ifndef QBFC_CORE_QUICK_H
#define QBFC_CORE_QUICK_H

#include "qbfc.h"

QBFC_API int qbfc_quick_mpfr(const qbfc_machine *machine, mpfr_ptr out, int *ternary, mpfr_srcptr t,
                             mpfr_srcptr y, mpfr_rnd_t rnd);
QBFC_API int qbfc_quick_double(const qbfc_machine *machine, double *out, double t, double y);

/* qbfc_g_mpfr without the fast path, which is tested against it. */
QBFC_API int qbfc_g_plain(const qbfc_machine *machine, mpfr_ptr out, mpfr_srcptr t, mpfr_srcptr y,
                          mpfr_rnd_t rnd);

/* A read-only integer on one limb. GMP's initializer for it is a macro for C alone. */
static inline mpz_srcptr qbfc_quick_column(mpz_ptr T, mp_limb_t *limb)
{
    T->_mp_alloc = 0;
    T->_mp_size = *limb != 0;
    T->_mp_d = limb;
    return T;
}

#endif
