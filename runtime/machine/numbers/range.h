/* MPFR's exponent range and flags belong to the caller, and to one thread. */
#ifndef QBFC_CORE_RANGE_H
#define QBFC_CORE_RANGE_H

#include "qbfc/program.h"

typedef struct {
    mpfr_exp_t emin, emax;
    mpfr_flags_t flags;
} qbfc_range;

/* Moves to the widest range, and returns what to give back. It also sees to it that MPFR's caches
 * are freed when this thread ends. */
QBFC_API qbfc_range qbfc_range_widen(void);
QBFC_API void qbfc_range_restore(qbfc_range caller);

/* Copies exactly, raising out's precision as needed. */
QBFC_API void qbfc_copy_exactly(mpfr_ptr out, mpfr_srcptr x);
/* Stores the breakpoint that `next` finds after t, raising out's precision as needed. */
QBFC_API int qbfc_breakpoint_exactly(int (*next)(mpfr_ptr, mpfr_srcptr), mpfr_ptr out,
                                     mpfr_srcptr t);

#endif
