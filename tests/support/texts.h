/* Formulas to and from text in memory, and checks on them that share no code with the writers. */
#ifndef TESTS_SUPPORT_TEXTS_H
#define TESTS_SUPPORT_TEXTS_H

#include "input.h"

/* Reads a formula or a Turing machine. Messages go to `messages`, unless that is NULL. */
bool read_text(prenex *u, const void *text, size_t size, const input_options *options,
               FILE *messages);

/* Each returns NULL, or what is wrong. */

/* The table keeps the rules of qbfc.h, and the names those of prenex.h. */
const char *fault_in_formula(const prenex *u);
/* Each writer's text reads back without a warning, as the same formula. That is checked on all
 * assignments up to 8 variables, and on a few beyond. */
const char *fault_in_round_trips(const prenex *u);

/* The truth of a formula of clauses alone, with its first `fixed` variables as in `values`, whose
 * rest is scratch. It backs up at the first false clause, so Tseitin's variables cost little. */
int truth_of_clauses(const qbfc_formula *f, unsigned char *values, unsigned long fixed);

int write_plain_qcir(FILE *out, const prenex *u);

#endif
