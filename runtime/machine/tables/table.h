/* What the runtime knows of a kind of table, beyond the G_u and the active row that the generated
 * file holds. The variants are in tables/. */
#ifndef QBFC_CORE_TABLE_H
#define QBFC_CORE_TABLE_H

#include "machine/numbers/number.h"

/* The exponential work that a closed form may ask for. exact/ supplies it, so that a client of g
 * alone does not link it. */
typedef struct qbfc_searcher qbfc_searcher;
struct qbfc_searcher {
    const qbfc_program *program;
    const qbfc_watch *watch;
    /* For the watch: of the whole entry, this share is done, and the next call is 2^log2_part. */
    double done, log2_part;
    /* With the first `fixed` variables set to values[0], values[1], ...: the truth of the rest,
     * whose quantifiers must be plain. */
    int (*truth)(qbfc_searcher *self, int *out, const qbfc_formula *f, const unsigned char *values,
                 unsigned long fixed);
    /* The number of X < end, for the `size` variables after those, that make the rest true. X has
     * its innermost variable lowest, and end <= 2^size. It spoils their values. */
    int (*count)(qbfc_searcher *self, mpz_ptr out, const qbfc_formula *f, unsigned char *values,
                 unsigned long fixed, unsigned long size, mpz_srcptr end);
};

struct qbfc_table;

typedef struct qbfc_table_kind {
    bool answers_truth;   /* the last entry is 0 or 1; if not, it is a number */
    bool has_quantifiers; /* so that a QBF solver can give that entry */
    /* The most that G changes between two digits: 0 if it ignores them, 1 or 2. */
    int swing;

    /* Reads a formula's code, as qbfc_formula_decode does; NULL if there are no codes. */
    int (*decode)(struct qbfc_table *out, mpz_srcptr code, unsigned long k);
    /* The bytes that `shape` needs for a formula; NULL if none. */
    size_t (*room)(const qbfc_formula *f);
    /* Sets P and Q from u->derived's formula, and what else the table derives. If log2_B is 0, it
     * is set from lambda. Returns a status. */
    int (*shape)(qbfc_block *u, void *room);

    /* The bits that H(i, T) is held in, for 1 <= i <= P. */
    unsigned long (*width)(const qbfc_block *u, unsigned long i);
    /* log2 of the work that an entry H(i, T) may take, in calls of psi or G. */
    unsigned long (*cost)(const qbfc_block *u, unsigned long i);
    /* Changes the low bits of a column below 2^Q so that row j is active in it. NULL if
     * one row always is. */
    void (*activate)(mpz_ptr T, const qbfc_block *u, unsigned long j);
    /* Whether H(i, T) is 0 whatever the formula. `lowest` is mpz_scan1(T, 0). NULL: never known. */
    bool (*is_idle)(const qbfc_block *u, unsigned long i, mpz_srcptr T, mp_bitcnt_t lowest);
    /* H(i, T), for 1 <= i <= P and 0 <= T <= 2^Q. */
    int (*entry)(mpz_ptr out, const qbfc_block *u, unsigned long i, mpz_srcptr T, qbfc_searcher *s);
} qbfc_table_kind;

/* For `shape`: b = lambda + Q + 5, unless the user has chosen it. */
static inline void qbfc_set_size(qbfc_block *u, unsigned long P, unsigned long Q)
{
    u->P = P;
    u->Q = Q;
    if (u->log2_B == 0)
        u->log2_B = (unsigned long)(u->lambda + (long)Q + 5);
}

/* The answer stands at 2^-rho. */
static inline unsigned long qbfc_rho(const qbfc_block *u)
{
    return qbfc_position(u, u->P);
}

static inline qbfc_natural qbfc_natural_of(mpz_srcptr x)
{
    qbfc_natural n = {mpz_getlimbn(x, 0), mpz_size(x) > 1 ? x : NULL};
    return n;
}

/* The row that may change in column T, for any integer T; or -1. */
QBFC_API long qbfc_row_at(const qbfc_program *program, const qbfc_block *u, mpz_srcptr T);
/* G(i, T, Y), for any i and integers T and Y. Returns a status. */
QBFC_API int qbfc_table_step(int *G, const qbfc_program *program, const qbfc_block *u,
                             unsigned long i, mpz_srcptr T, mpz_srcptr Y);

/* Keeps the text for qbfc_table_fault, and returns QBFC_BAD_TABLE. */
QBFC_API int qbfc_blame(const char *format, ...) __attribute__((format(printf, 1, 2)));

#endif
