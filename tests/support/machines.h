/* Real machines for unit tests: made by qbfc, compiled and loaded, in about a fifth of a second.
 * `options` are qbfc's, separated by spaces. A machine lasts until the test program ends. */
#ifndef TESTS_SUPPORT_MACHINES_H
#define TESTS_SUPPORT_MACHINES_H

#include "machine/tables/formula.h"

/* From formulas made of clauses: one, several for tally, or none for universal and expspace. */
const qbfc_machine *machine_for(const char *options, const qbfc_formula *formulas, size_t count);
/* From the text of a file in any format. */
const qbfc_machine *machine_from_text(const char *options, const char *text);
/* The path of the last machine's C file, until the next one is made. */
const char *machine_last_source(void);

#endif
