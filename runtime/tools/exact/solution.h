/* h at one t, as a real number for core/round.h. Each digit is searched for once, and only when the
 * precision reaches it. */
#ifndef QBFC_EXACT_SOLUTION_H
#define QBFC_EXACT_SOLUTION_H

#include "machine/cells/point.h"
#include "machine/numbers/round.h"
#include "tools/exact/h.h"

/* Correct rounding may never settle on an endless tally, so it gives up after this many blocks. */
enum { QBFC_MOST_KEPT = 1000 };

typedef struct {
    qbfc_point p;
    qbfc_effort *effort;
    int strict;            /* ends must be strict, as correct rounding needs, at any cost in rows */
    unsigned long earlier; /* the blocks before this one whose answers h keeps */
    mpz_t *entries;        /* H(1, T), ..., H(known, T); negative where not yet searched for */
    unsigned long known;
} qbfc_solution;

/* What is below 2^-m may be left out; m may be QBFC_EXACTLY. */
QBFC_API void qbfc_solution_init(qbfc_solution *s, const qbfc_program *program, unsigned long m,
                                 const qbfc_number *t, qbfc_effort *effort);
QBFC_API void qbfc_solution_clear(qbfc_solution *s);
QBFC_API qbfc_real qbfc_solution_value(qbfc_solution *s);

#endif
