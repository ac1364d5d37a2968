/* Formulas that keep the search busy, and whose truth is known all the same. */
#ifndef TESTS_SUPPORT_SLOW_H
#define TESTS_SUPPORT_SLOW_H

#include "layouts/codes/codes.h"

void add_words(qbfc_builder *builder, const int32_t *words, size_t count);

/* Random clauses in at most 16 outer variables, and 18 inner ones that cost time and change
 * nothing: each is xored in twice. Initializes the table, and returns the truth. */
int slow_formula(qbfc_builder *builder, int32_t outer, unsigned long clauses);

#endif
