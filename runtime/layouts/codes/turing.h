/* The question whether a Turing machine accepts an input within S cells: its code, its answer by
 * simulation, and Savitch's formula for it. docs/codes.md describes all three.
 *
 * The machine starts in state 0 on the input's first cell, on a tape that is endless both ways.
 * The input and every cell that the head reaches, with the accepting move too, may span S cells. */
#ifndef QBFC_FORMULA_TURING_H
#define QBFC_FORMULA_TURING_H

#include "layouts/codes/builder.h"

/* States and symbols are numbers below this, and symbol 0 is the blank. The formula grows with the
 * largest of each, so leave no gaps. Halting states have no numbers. */
#define QBFC_TURING_NAMES (1L << 24)
/* The most rules, the longest input, and the most cells that a simulation holds. */
#define QBFC_TURING_LENGTH (1UL << 26)

enum {
    QBFC_WILDCARD = -1, /* as state or read: any; as write or next: no change */
    QBFC_ACCEPT = -2,   /* as next only */
    QBFC_REJECT = -3    /* as next only */
};

typedef struct {
    int32_t state, read, write;
    int32_t move; /* -1 for left, 0, or 1 */
    int32_t next;
} qbfc_rule;

/* Like a table, it remembers its first failure. */
typedef struct {
    qbfc_rule *rules; /* once finished, ascending by state and then by read */
    int32_t *input;
    size_t rule_count, input_length, rule_room, input_room;
    unsigned long states, symbols; /* one more than the largest of each; at least 1 */
    mpz_t space;                   /* S >= 0; set it directly */
    int status;
} qbfc_question;

QBFC_API void qbfc_question_init(qbfc_question *q);
QBFC_API void qbfc_question_clear(qbfc_question *q);
QBFC_API void qbfc_question_add_rule(qbfc_question *q, qbfc_rule rule);
QBFC_API void qbfc_question_add_input(qbfc_question *q, int32_t symbol);
/* Sorts the rules, as all below needs, and returns the status: QBFC_TOO_LARGE past a limit above,
 * and QBFC_BAD_ARGUMENT if two rules have the same state and read. */
QBFC_API int qbfc_question_finish(qbfc_question *q);

/* By state, and then by read: negative, zero or positive. */
QBFC_API int qbfc_rule_order(const void *a, const void *b);
/* Whether S cells hold the input and the head at the start. If not, the answer is no. */
QBFC_API int qbfc_question_fits(const qbfc_question *q);

/* Strings are held as in code.h. Decoding fills an empty question, which needs clearing whatever
 * the result; QBFC_BAD_ARGUMENT if the string encodes nothing. */
QBFC_API int qbfc_question_encode(mpz_ptr code, unsigned long *k, const qbfc_question *q);
QBFC_API int qbfc_question_decode(qbfc_question *q, mpz_srcptr code, unsigned long k);

/* Runs the machine. `watch` may be NULL. */
QBFC_API int qbfc_question_run(int *accepts, const qbfc_question *q, const qbfc_watch *watch);

/* Is told the name of variable or gate 1, 2, ... in turn. Names are ASCII identifiers, all
 * different, and last only for the call. Any result but QBFC_OK ends the work with that status. */
typedef struct {
    int (*name)(const char *name, void *context);
    void *context;
} qbfc_namer;

/* Fills an empty table, which needs clearing whatever the result. `namer` may be NULL.
 * QBFC_TOO_LARGE, at once, if the formula would pass the table's limits. */
QBFC_API int qbfc_savitch(qbfc_table *table, const qbfc_question *q, const qbfc_namer *namer);
/* The same with only *levels of its halvings, each of which adds as much as the others. *levels
 * gets their true number. It is for measuring, and means something else. */
QBFC_API int qbfc_savitch_sample(qbfc_table *table, const qbfc_question *q, size_t *levels);
/* That formula's n, whether or not it can be built. */
QBFC_API void qbfc_savitch_variables(mpz_ptr n, const qbfc_question *q);

#endif
