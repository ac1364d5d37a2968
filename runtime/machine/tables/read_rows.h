/* A formula from the rows of a generated file. docs/qbfc.md states the subset of C that they use:
 *
 *     EXISTS(name)  FORALL(name)  AT_LEAST(count, name)  WITH(name)     the prefix, and then
 *     GATE(name, term)  REQUIRE(term)                                   psi
 *
 * A term is made of names, 0, 1, brackets and ! & ^ | && || ?:, with C's precedence. */
#ifndef QBFC_FORMULA_TEXT_H
#define QBFC_FORMULA_TEXT_H

#include "qbfc/program.h"

/* Memory that is handed out from both ends. `low` is aligned to 8 bytes, and so is `high`. */
typedef struct {
    char *low, *high;
} qbfc_arena;

/* Puts f's arrays at the low end, and uses the high end only for the while. QBFC_NO_MEMORY if that
 * is too small, and QBFC_BAD_TABLE, with a qbfc_table_fault, for a text outside the subset. */
QBFC_API int qbfc_read_text(qbfc_formula *f, const char *text, qbfc_arena *room);

#endif
