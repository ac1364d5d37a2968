/* The proof, step by step: what --trace, --at and --steps print. */
#ifndef QBFC_CLI_TRACE_H
#define QBFC_CLI_TRACE_H

#include "tools/cli/commands/view.h"

/* Before h is asked, and after it has answered with `integer`. */
QBFC_API void qbfc_trace_question(qbfc_cli *cli, const qbfc_reduction *r);
QBFC_API void qbfc_trace_answer(qbfc_cli *cli, const qbfc_reduction *r, mpz_srcptr integer);
/* How g gets its value at a point, to 2^-m. Returns the library's result. */
QBFC_API int qbfc_trace_g(const qbfc_program *program, const qbfc_number *t, const qbfc_number *y,
                          unsigned long m);
/* The table from column `first` on, a line for each column. Returns the library's result. */
QBFC_API int qbfc_trace_table(qbfc_cli *cli, const qbfc_block *u, mpz_srcptr first,
                              unsigned long steps, bool latex);

#endif
