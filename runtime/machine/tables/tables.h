/* What the runtime knows of each kind of table, beyond the file's G_u and active_row. */
#ifndef QBFC_TABLES_H
#define QBFC_TABLES_H

#include "machine/tables/formula.h"

typedef struct qbfc_table_kind {
    bool has_quantifiers; /* so its last entry is 0 or 1, and a QBF solver can give that */
    bool has_thresholds;  /* it has a row for each run of quantifiers, which may count */
    bool is_count;        /* it has one row, which counts models, and G reads no digit */
    bool is_users;        /* it has no formula and no closed form, and may leave its range */
    int largest_rise;     /* of G from one digit to the next, a factor of the Lipschitz constant */

    /* The bytes that `shape` needs for a formula; NULL if none. */
    size_t (*memory_for)(const qbfc_formula *f);
    /* Sets P and Q from u->derived's formula, and what else the table derives. If log2_B is 0, it
     * becomes lambda + Q + 5. Returns a status. */
    int (*shape)(qbfc_block *u, unsigned long lambda, void *memory);

    /* The bits that H(i, T) is held in, for 1 <= i <= P. */
    unsigned long (*width)(const qbfc_block *u, unsigned long i);
} qbfc_table_kind;

/* For `shape`. */
static inline void qbfc_set_size(qbfc_block *u, unsigned long P, unsigned long Q,
                                 unsigned long lambda)
{
    u->P = P;
    u->Q = Q;
    if (u->log2_B == 0)
        u->log2_B = lambda + Q + 5;
}

/* A block's Lipschitz constant is below 2^-lambda. */
static inline long qbfc_lambda(const qbfc_block *u)
{
    return (long)u->log2_B - (long)u->Q - 5;
}

/* The least log2 B with which each digit that is read stays clear of the one before. */
QBFC_INTERNAL unsigned long qbfc_least_log2_B(const qbfc_block *u);

/* For a table with quantifiers, and 0 <= i <= P: s_i, and the variables of rows 1 to i. */
QBFC_INTERNAL unsigned long qbfc_zeros_of_row(const qbfc_block *u, unsigned long i);
QBFC_INTERNAL unsigned long qbfc_variables_up_to(const qbfc_block *u, unsigned long i);

/* In a table of the user's, each of their columns is split into 2^p, for this p = ceil(log2 P). */
static inline unsigned qbfc_slot_bits(const qbfc_block *u)
{
    return qbfc_bit_length(u->P - 1);
}

static inline qbfc_natural qbfc_natural_of(mpz_srcptr x)
{
    qbfc_assert(mpz_sgn(x) >= 0);
    qbfc_natural n = {mpz_getlimbn(x, 0), mpz_size(x) > 1 ? x : NULL};
    return n;
}

/* T as GMP's type. `view` holds it, and like *T must last while it is in use. */
static inline mpz_srcptr qbfc_as_mpz(mpz_ptr view, const qbfc_natural *T)
{
    return T->wide != NULL ? T->wide : mpz_roinit_n(view, &T->low, 1);
}

/* The file's active row, for 0 <= T < 2^Q; or -1. */
static inline long qbfc_active_row(const qbfc_machine *machine, const qbfc_block *u, qbfc_natural T)
{
    if (machine->parts->active_row != NULL)
        return machine->parts->active_row(T);
    return machine->parts->active_row_of != NULL ? machine->parts->active_row_of(u, T) : 0;
}

/* The same for any integer T. */
QBFC_INTERNAL long qbfc_row_at(const qbfc_machine *machine, const qbfc_block *u, mpz_srcptr T);
/* QBFC_OK if G is -1, 0 or 1, and else the failure that it stands for. */
QBFC_INTERNAL int qbfc_G_status(int G);
/* G(i, T, Y), for any i and integers T and Y. Returns a status. */
QBFC_INTERNAL int qbfc_table_G(int *G, const qbfc_machine *machine, const qbfc_block *u,
                               unsigned long i, mpz_srcptr T, mpz_srcptr Y);

#endif
