/* A formula under construction. qbfc.h describes the table of words. */
#ifndef QBFC_FORMULA_TABLE_H
#define QBFC_FORMULA_TABLE_H

#include "qbfc/program.h"

#define QBFC_MAX_VARIABLES (1UL << 24)
#define QBFC_MAX_GATES (1UL << 25)
#define QBFC_MAX_WORDS (1UL << 28)

/* Like a stream, it remembers its first failure: check `status` once, at the end. */
typedef struct qbfc_table {
    qbfc_formula formula; /* a view of the arrays below, always up to date */
    int status;           /* QBFC_NO_MEMORY, or QBFC_TOO_LARGE past a limit above */
    unsigned char *quantifiers;
    int32_t *words;
    char *counts;
    size_t quantifier_room, word_room, count_length, count_room;
} qbfc_table;

QBFC_API void qbfc_table_init(qbfc_table *table);
QBFC_API void qbfc_table_clear(qbfc_table *table);
/* Adds a variable inside the others, and returns its number. All come before the first gate. */
QBFC_API int32_t qbfc_table_variable(qbfc_table *table, int quantifier);
/* Appends the count of the next QBFC_AT_LEAST block: `length` decimal digits, the first not 0. */
QBFC_API void qbfc_table_count(qbfc_table *table, const char *digits, size_t length);
/* Appends a word. If it ends a gate's row, returns that gate's number, else 0. */
QBFC_API int32_t qbfc_table_word(qbfc_table *table, int32_t word);

static inline int qbfc_is_literal(int32_t word)
{
    return word != QBFC_CLAUSE && word < QBFC_ALL;
}

static inline int qbfc_ends_gate(int32_t word)
{
    return word == QBFC_ALL || word == QBFC_ANY || word == QBFC_GATE;
}

static inline int qbfc_ends_conjunct(int32_t word)
{
    return word == QBFC_CLAUSE || word == QBFC_ASSERT;
}

static inline int qbfc_ends_row(int32_t word)
{
    return qbfc_ends_conjunct(word) || qbfc_ends_gate(word);
}

/* How many variables, from quantifiers[v] on, make up the block that starts there. */
static inline unsigned long qbfc_block_size(const qbfc_formula *f, unsigned long v)
{
    int rest = f->quantifiers[v] == QBFC_AT_LEAST ? (int)QBFC_SAME_BLOCK : f->quantifiers[v];
    unsigned long end = v + 1;
    while (end < f->n && f->quantifiers[end] == rest)
        end++;
    return end - v;
}

/* How many values an operator of a postfix term takes from the stack. It puts one back. */
static inline int qbfc_arity(int32_t word)
{
    return word == QBFC_ITE ? 3 : word >= QBFC_AND ? 2 : word == QBFC_NOT;
}

#endif
