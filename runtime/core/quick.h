/* Fast paths for machines with one block whose column number fits a word. */
#ifndef QBFC_CORE_QUICK_H
#define QBFC_CORE_QUICK_H

#include "qbfc.h"

/* Returns 0, with `out` untouched, to leave the case to the plain path. */
QBFC_API int qbfc_quick_mpfr(const qbfc_machine *machine, mpfr_ptr out, int *ternary, mpfr_srcptr t,
                             mpfr_srcptr y, mpfr_rnd_t rnd);

/* qbfc_g and qbfc_g_mpfr without their fast paths, which are tested against these. */
QBFC_API double qbfc_g_plain_double(const qbfc_machine *machine, double t, double y);
QBFC_API int qbfc_g_plain(const qbfc_machine *machine, mpfr_ptr out, mpfr_srcptr t, mpfr_srcptr y,
                          mpfr_rnd_t rnd);

__extension__ typedef unsigned __int128 qbfc_two_limbs;

/* qbfc_active_row, for a column below 2^Q. */
static inline long qbfc_quick_row(const qbfc_block *block, mp_limb_t column)
{
    if (block->flags & QBFC_COUNTING)
        return 0;
    int zeros = __builtin_ctzl(column | 1UL << 63);
    return zeros % 2 == 0 ? zeros / 2 : -1;
}

#endif
