/* A formula as QDIMACS, for outside solvers. Only here are Tseitin variables added. */
#ifndef QBFC_FORMULA_QDIMACS_H
#define QBFC_FORMULA_QDIMACS_H

#include "qbfc.h"

/* Writes f with its first `fixed` variables set to values[0], values[1], ... Variable v is written
 * as numbers[v - 1], or as v if `numbers` is NULL. The caller checks the stream for errors. */
QBFC_API int qbfc_write_qdimacs(FILE *out, const qbfc_formula *f, const unsigned char *values,
                                unsigned long fixed, const int32_t *numbers);

#endif
