/* The lines of a machine that come from the formula. `scope` starts every identifier. */
#ifndef GEN_WRITE_C_FORMULA_H
#define GEN_WRITE_C_FORMULA_H

#include "prenex.h"

void write_c_variables(FILE *out, const prenex *u, const char *scope);
void write_c_quantifiers(FILE *out, const prenex *u, const char *scope);
void write_c_gates(FILE *out, const prenex *u, const char *scope);
void write_c_rows(FILE *out, const prenex *u, const char *scope);

#endif
