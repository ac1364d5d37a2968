/* The constructions once more, straight from their definitions: fractions written out in full, the
 * table by its recurrence, and MPFR's own functions at a precision to spare. It shares no
 * mathematics with the runtime, and is good only for small formulas. */
#ifndef TESTS_SUPPORT_MODEL_H
#define TESTS_SUPPORT_MODEL_H

#include "formula/table.h"

typedef struct {
    qbfc_table table;
    long lambda, P, Q, b;
    int smooth, counting, truth;
    int *H; /* H(i, T) at i (2^Q + 1) + T; NULL if the table is too large to fill */
    /* In tally, universal and expspace: the first t of its interval, and log2 of 1 / its width. */
    mpq_t start;
    long zoom;
    long e;                  /* tally */
    long k, gamma, kappa, a; /* expspace */
} model_block;

typedef struct {
    qbfc_construction construction;
    model_block blocks[3];
    size_t count;
} model;

/* Takes over the table. */
model_block *model_add(model *m, qbfc_table table, long lambda, int smooth);
/* For universal and expspace: where its k-bit code puts a block. */
void model_place(const model *m, model_block *u, mpz_srcptr code, long k, long space);
void model_clear(model *m);

int model_G(const model_block *u, long i, mpz_srcptr T, long Y);
int model_H(const model_block *u, long i, long T);
/* To about the precision of `out`. In universal and expspace, t must be on a listed block. */
void model_g(mpfr_ptr out, const model *m, mpq_srcptr t, mpq_srcptr y);
/* Returns 0 if that would need a table that was not filled. */
int model_h(mpfr_ptr out, const model *m, mpq_srcptr t);

/* x = x 2^e */
void fraction_scale(mpq_ptr x, long e);
/* x = x + plus 2^e */
void fraction_add(mpq_ptr x, long plus, long e);

#endif
