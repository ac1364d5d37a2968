/* The constructions once more, straight from their definitions: fractions written out in full, the
 * table by its recurrence, and MPFR's own functions at a precision to spare. It shares no
 * mathematics with the runtime, and is good only for small formulas. */
#ifndef TESTS_SUPPORT_MODEL_H
#define TESTS_SUPPORT_MODEL_H

#include "layouts/codes/codes.h"

typedef enum { MODEL_BY_VARIABLE, MODEL_BY_BLOCK, MODEL_COUNTING, MODEL_CUSTOM } model_table;

enum { MODEL_ROWS = 16, MODEL_CUSTOM_ROWS = 3, MODEL_CUSTOM_BITS = 2 };

typedef struct {
    qbfc_builder builder;
    model_table kind;
    long lambda, P, Q, b, order;
    long s[MODEL_ROWS + 2], least[MODEL_ROWS + 1]; /* by block */
    int smooth, counting, truth;
    int *H; /* H(i, T) at i (2^Q + 1) + T; NULL if the table is too large to fill */
    /* In tally, universal and expspace: the first t of its interval, and log2 of 1 / its width. */
    mpq_t start;
    long zoom;
    long e;                  /* tally */
    long k, gamma, kappa, a; /* expspace */
} model_block;

typedef struct {
    qbfc_construction construction; /* of the layout: QBFC_BLOCK stands for any one block */
    model_table kind;
    long order, log2_B; /* 0 unless chosen */
    model_block blocks[3];
    size_t count;
} model;

/* Takes over the builder. */
model_block *model_add(model *m, qbfc_builder builder, long lambda, int smooth);
/* For universal and expspace: where its k-bit code puts a block. */
void model_place(const model *m, model_block *u, mpz_srcptr code, long k, long space);
void model_clear(model *m);

/* Row j is active where T ends in so many zeros, stands at 2^-position, and has a digit so wide. */
long model_zeros(const model_block *u, long j);
long model_position(const model_block *u, long j);
long model_width(const model_block *u, long j);
long model_active_row(const model_block *u, mpz_srcptr T);
/* The table of the custom specimen, which its machine links against. */
int qbf_table(unsigned long i, mpz_srcptr T, unsigned Y);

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
