/* The rows of a machine that come from the formula: as the lines of a macro, or in quotes. */
#ifndef GEN_WRITE_C_FORMULA_H
#define GEN_WRITE_C_FORMULA_H

#include "prenex.h"

void write_c_prefix(FILE *out, const prenex *u, bool quoted);
/* False without memory. */
bool write_c_psi(FILE *out, const prenex *u, bool quoted);

#endif
