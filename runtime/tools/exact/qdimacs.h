/* A formula as QDIMACS, for outside solvers. Only here are Tseitin variables added.
 *
 * The file keeps to the standard, since solvers go wrong on less: no block, clause or matrix is
 * empty, no clause has a variable twice, every variable of the prefix is used, and the innermost
 * block is existential. Where that takes one more variable, a unit clause holds it. */
#ifndef QBFC_FORMULA_QDIMACS_H
#define QBFC_FORMULA_QDIMACS_H

#include "qbfc/program.h"

/* Writes f with its first `fixed` variables set to values[0], values[1], ... Its quantifiers must
 * be plain. Variable v is written
 * as numbers[v - 1], or as v if `numbers` is NULL. The caller checks the stream for errors. */
QBFC_API int qbfc_write_qdimacs(FILE *out, const qbfc_formula *f, const unsigned char *values,
                                unsigned long fixed, const int32_t *numbers);

#endif
