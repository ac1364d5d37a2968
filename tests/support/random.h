/* Seeded randomness, the same on every run, and random formulas with a plain evaluator. */
#ifndef TESTS_SUPPORT_RANDOM_H
#define TESTS_SUPPORT_RANDOM_H

#include "layouts/codes/codes.h"
#include "tools/exact/exact.h"

void random_seed(uint64_t seed);
/* In [0, bound). */
unsigned long random_below(unsigned long bound);
/* In [0, 2^bits). */
void random_bits(mpz_ptr out, unsigned long bits);

/* Each initializes the builder, with n random quantifiers. */
void random_clauses(qbfc_builder *builder, unsigned long n, size_t clauses, size_t width);
/* n clauses over n <= 16 variables, drawn again until the formula has that truth. */
void random_clauses_that_are(qbfc_builder *builder, int truth, unsigned long n, size_t width);
/* Uses every kind of row and operator. */
void random_circuit(qbfc_builder *builder, unsigned long n, size_t gates);

/* The runtime's count of the models among the columns below T. `count` may be T. */
int count_models(mpz_ptr count, const qbfc_formula *f, mpz_srcptr T, qbfc_effort *effort);

/* psi, where values[v - 1] is variable v. */
int plain_psi(const qbfc_formula *f, const unsigned char *values);
/* The truth of f with its first `fixed` variables as in `values`, whose rest is scratch. */
int plain_truth(const qbfc_formula *f, unsigned char *values, unsigned long fixed);

#endif
