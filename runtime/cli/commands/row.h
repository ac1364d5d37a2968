/* A walk along one row of the table H, by the recurrence. These return the library's results. */
#ifndef QBFC_CLI_ROW_H
#define QBFC_CLI_ROW_H

#include "cli/frame/cli.h"

typedef struct {
    const qbfc_block *u;
    unsigned long i;
    mpz_t T, entry; /* H(i, T) */
    mpz_t above;    /* scratch */
} qbfc_row;

QBFC_API void qbfc_row_init(qbfc_row *row);
QBFC_API void qbfc_row_clear(qbfc_row *row);
QBFC_API int qbfc_row_start(qbfc_cli *cli, qbfc_row *row, const qbfc_block *u, unsigned long i,
                            mpz_srcptr T);
/* On to the next column. */
QBFC_API int qbfc_row_advance(qbfc_cli *cli, qbfc_row *row);

#endif
