/* h at one t, as a real number for core/round.h. Each digit is searched for once, and only when the
 * precision reaches it. */
#ifndef QBFC_EXACT_SOLUTION_H
#define QBFC_EXACT_SOLUTION_H

#include "core/point.h"
#include "core/round.h"
#include "exact/h.h"

typedef struct {
    qbfc_point p;
    const qbfc_machine *machine;
    qbfc_effort *effort;
    int strict;     /* ends must be strict, as correct rounding needs, at any cost in rows */
    size_t earlier; /* tally's blocks before this one */
    unsigned char
        *digits; /* their truths, and then this block's rows; each plus 1, or 0 if unknown */
    mpz_t count; /* count's one row, or -1 */
} qbfc_solution;

/* What is below 2^-m may be left out; m may be QBFC_EXACTLY. */
QBFC_API void qbfc_solution_init(qbfc_solution *s, const qbfc_machine *machine, unsigned long m,
                                 const qbfc_number *t, qbfc_effort *effort);
QBFC_API void qbfc_solution_clear(qbfc_solution *s);
QBFC_API qbfc_real qbfc_solution_value(qbfc_solution *s);

#endif
