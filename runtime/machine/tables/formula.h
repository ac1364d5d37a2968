/* A formula in the runtime's own form, and the ways to walk over it. */
#ifndef QBFC_FORMULA_H
#define QBFC_FORMULA_H

#include "machine/status.h"

/* psi is an array of words, in rows. Variables are numbered 1 ... n, outermost first, so that the
 * paper's x_k is number n + 1 - k; the gates follow from n + 1, in the order of their rows. A
 * literal is such a number or its negative, and refers only to earlier gates. psi is true when
 * every CLAUSE row and every ASSERT row is. Stored codes spell these values, so none changes. */
enum {
    QBFC_CLAUSE = 0,       /* literals, then this: one of them must be true */
    QBFC_ALL = 0x7fffff00, /* literals, then this: the next gate is their conjunction */
    QBFC_ANY,              /* literals, then this: the next gate is their disjunction */
    QBFC_GATE,             /* a postfix term, then this: it is the next gate */
    QBFC_ASSERT,           /* a postfix term, then this: it must be true */
    /* A postfix term is made of literals and these, and never stacks more than QBFC_DEPTH. */
    QBFC_FALSE,
    QBFC_TRUE,
    QBFC_NOT,
    QBFC_AND,
    QBFC_OR,
    QBFC_XOR,
    QBFC_IFF,
    QBFC_IMPLIES, /* a, b: a -> b */
    QBFC_IMPLIED, /* a, b: a <- b */
    QBFC_ITE      /* condition, then, else */
};
enum { QBFC_DEPTH = 64 };

static inline bool qbfc_is_literal(int32_t word)
{
    return word != QBFC_CLAUSE && word < QBFC_ALL;
}

static inline bool qbfc_ends_gate(int32_t word)
{
    return word == QBFC_ALL || word == QBFC_ANY || word == QBFC_GATE;
}

static inline bool qbfc_ends_conjunct(int32_t word)
{
    return word == QBFC_CLAUSE || word == QBFC_ASSERT;
}

static inline bool qbfc_ends_row(int32_t word)
{
    return qbfc_ends_conjunct(word) || qbfc_ends_gate(word);
}

/* How many values an operator of a postfix term takes from the stack. It puts one back. */
static inline int qbfc_arity(int32_t word)
{
    qbfc_assert(word >= QBFC_FALSE && word <= QBFC_ITE);
    if (word == QBFC_ITE)
        return 3;
    if (word >= QBFC_AND)
        return 2;
    return word == QBFC_NOT ? 1 : 0;
}

/* One row of psi: a list of literals or a postfix term, and the word that ends it. */
typedef struct {
    const int32_t *words;
    size_t count;
    int32_t end;
    bool is_term;
} qbfc_psi_row;

#define QBFC_BEFORE_ROWS                                                                           \
    {                                                                                              \
        NULL, 0, 0, false                                                                          \
    }

/* Moves on to f's next row, from QBFC_BEFORE_ROWS. Returns false after the last. */
static inline bool qbfc_next_row(const qbfc_formula *f, qbfc_psi_row *row)
{
    size_t start = row->words == NULL ? 0 : (size_t)(row->words - f->words) + row->count + 1;
    if (start == f->length)
        return false;
    row->words = f->words + start;
    row->count = 0;
    while (!qbfc_ends_row(row->words[row->count]))
        row->count++;
    qbfc_assert(start + row->count < f->length);
    row->end = row->words[row->count];
    row->is_term = row->end == QBFC_GATE || row->end == QBFC_ASSERT;
    return true;
}

/* One run of like quantifiers. It has the variables with the numbers outside + 1 to outside
 * + size. */
typedef struct {
    unsigned long outside, size;
    int quantifier; /* QBFC_EXISTS, QBFC_FORALL or QBFC_AT_LEAST */
    /* The count of QBFC_AT_LEAST has so many decimal digits, and no zero byte after them. */
    const char *count;
    int digits;
} qbfc_quantifier_run;

#define QBFC_BEFORE_RUNS                                                                           \
    {                                                                                              \
        0, 0, 0, NULL, 0                                                                           \
    }

/* Moves inward to f's next run, from QBFC_BEFORE_RUNS. Returns false after the last. */
static inline bool qbfc_next_run(const qbfc_formula *f, qbfc_quantifier_run *run)
{
    run->outside += run->size;
    if (run->outside == f->n)
        return false;
    run->quantifier = f->quantifiers[run->outside];
    int rest = run->quantifier;
    if (run->quantifier == QBFC_AT_LEAST) {
        rest = QBFC_SAME_RUN;
        run->count = run->count == NULL ? f->counts : run->count + run->digits + 1;
        run->digits = (int)strcspn(run->count, ",");
    }
    run->size = 1;
    while (run->outside + run->size < f->n && f->quantifiers[run->outside + run->size] == rest)
        run->size++;
    return true;
}

/* Memory that is handed out from both ends. `low` is aligned to 8 bytes, and so is `high`. */
typedef struct {
    char *low, *high;
} qbfc_arena;

/* Reads the rows of a generated file. It puts f's arrays at the low end, and uses the high end only
 * while it runs. The result is QBFC_NO_MEMORY if that is too small, and QBFC_BAD_TABLE for a text
 * outside the subset of C that docs/qbfc.md states. */
QBFC_INTERNAL int qbfc_read_rows(qbfc_formula *f, const char *text, qbfc_arena *arena);
/* In rows that have been read: the identifier of variable `number`, whose length it stores. */
QBFC_INTERNAL const char *qbfc_find_variable(const char *text, unsigned long number,
                                             size_t *length);
/* psi, where values[v] is variable v. The values of the gates are stored after them. */
QBFC_INTERNAL bool qbfc_run_rows(const qbfc_formula *f, unsigned char *values);

#endif
