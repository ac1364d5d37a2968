/* A walk along one row of the table H, by the recurrence. */
#ifndef QBFC_EXACT_SWEEP_H
#define QBFC_EXACT_SWEEP_H

#include "tools/exact/h.h"

typedef struct {
    const qbfc_program *program;
    const qbfc_block *u;
    unsigned long i;
    mpz_t T, entry; /* H(i, T) */
    mpz_t above;    /* H(i - 1, .) when it was last read */
} qbfc_sweep;

QBFC_API void qbfc_sweep_init(qbfc_sweep *row, const qbfc_program *program);
QBFC_API void qbfc_sweep_clear(qbfc_sweep *row);
QBFC_API int qbfc_sweep_start(qbfc_sweep *row, const qbfc_block *u, unsigned long i, mpz_srcptr T,
                              qbfc_effort *effort);
/* On to the next column. */
QBFC_API int qbfc_sweep_advance(qbfc_sweep *row, qbfc_effort *effort);

#endif
