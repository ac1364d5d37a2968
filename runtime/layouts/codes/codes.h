/* Formulas and Turing machines that are made at run time: their codes, and Savitch's formula. */
#ifndef QBFC_CODES_H
#define QBFC_CODES_H

#include "machine/machine.h"

#include <stdlib.h>

/* ---- Bits ---- */

/* Writing and reading a bit string that is held as the number it spells, first bit highest. */

/* A bit's place depends on how many follow it, so a string is written twice: first with no `code`,
 * to measure it, and again after qbfc_bits_rewind. */
typedef struct {
    mpz_ptr code;
    unsigned long k, written;
} qbfc_bit_writer;

static inline void qbfc_bits_rewind(qbfc_bit_writer *out, mpz_ptr code)
{
    mpz_set_ui(code, 0);
    out->code = code;
    out->k = out->written;
    out->written = 0;
}

static inline void qbfc_bits_put(qbfc_bit_writer *out, unsigned long value, unsigned width)
{
    while (width-- > 0) {
        out->written++;
        if (out->code != NULL && (value >> width & 1))
            mpz_setbit(out->code, out->k - out->written);
    }
}

/* Like a stream, it stays `bad` once it was read past its end, or its owner has found a fault. */
typedef struct {
    mpz_srcptr code;
    unsigned long left;
    bool bad;
} qbfc_bit_reader;

static inline qbfc_bit_reader qbfc_bits_open(mpz_srcptr code, unsigned long k)
{
    qbfc_bit_reader in = {code, k, mpz_sgn(code) < 0 || mpz_sizeinbase(code, 2) > k};
    return in;
}

/* 0 from a bad reader. */
static inline unsigned long qbfc_bits_get(qbfc_bit_reader *in, unsigned width)
{
    unsigned long value = 0;
    in->bad |= width > in->left;
    while (!in->bad && width-- > 0)
        value = 2 * value + (unsigned long)mpz_tstbit(in->code, --in->left);
    return value;
}

/* ---- builder.c ---- */

#define QBFC_MAX_VARIABLES (1UL << 24)
#define QBFC_MAX_GATES (1UL << 25)
#define QBFC_MAX_WORDS (1UL << 28)

/* Like a stream, it remembers its first failure: check `status` once, at the end. */
typedef struct qbfc_builder {
    qbfc_formula formula; /* a view of the arrays below, always up to date */
    int status;           /* QBFC_NO_MEMORY, or QBFC_TOO_LARGE past a limit above */
    unsigned char *quantifiers;
    int32_t *words;
    char *counts;
    size_t quantifier_capacity, word_capacity, count_length, count_capacity;
} qbfc_builder;

QBFC_INTERNAL void qbfc_builder_init(qbfc_builder *builder);
QBFC_INTERNAL void qbfc_builder_clear(qbfc_builder *builder);
/* Adds a variable inside the others, and returns its number. All come before the first gate. */
QBFC_INTERNAL int32_t qbfc_builder_variable(qbfc_builder *builder, int quantifier);
/* Appends the count of the next QBFC_AT_LEAST run: `length` decimal digits, the first not 0. */
QBFC_INTERNAL void qbfc_builder_count(qbfc_builder *builder, const char *digits, size_t length);
/* Appends a word. If it ends a gate's row, returns that gate's number, else 0. */
QBFC_INTERNAL int32_t qbfc_builder_word(qbfc_builder *builder, int32_t word);

/* ---- code.c ---- */

/* The bit strings that stand for formulas, in `universal`; docs/codes.md has them bit by bit.
 * A string of k bits is held as the number that it spells, first bit highest. */

QBFC_INTERNAL int qbfc_formula_encode(mpz_ptr code, unsigned long *k, const qbfc_formula *f);
/* Fills an empty builder, which needs clearing whatever the result. QBFC_BAD_ARGUMENT if the string
 * encodes nothing; otherwise n < k. */
QBFC_INTERNAL int qbfc_formula_decode(qbfc_builder *builder, mpz_srcptr code, unsigned long k);

/* The same for `blockwise`, whose code spells each run of quantifiers with its count. */
QBFC_INTERNAL int qbfc_blockwise_encode(mpz_ptr code, unsigned long *k, const qbfc_formula *f);
QBFC_INTERNAL int qbfc_blockwise_decode(qbfc_builder *builder, mpz_srcptr code, unsigned long k);

/* ---- turing.c ---- */

/* The question whether a Turing machine accepts an input within S cells: its code, its answer by
 * simulation, and Savitch's formula for it. docs/codes.md describes all three.
 *
 * The machine starts in state 0 on the input's first cell, on a tape that is endless both ways.
 * The input and every cell that the head reaches, with the accepting move too, may span S cells. */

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

/* Like a builder, it remembers its first failure. */
typedef struct {
    qbfc_rule *rules; /* once finished, ascending by state and then by read */
    int32_t *input;
    size_t rule_count, input_length, rule_capacity, input_capacity;
    unsigned long states, symbols; /* one more than the largest of each; at least 1 */
    mpz_t space;                   /* S >= 0; set it directly */
    int status;
} qbfc_question;

QBFC_INTERNAL void qbfc_question_init(qbfc_question *q);
QBFC_INTERNAL void qbfc_question_clear(qbfc_question *q);
QBFC_INTERNAL void qbfc_question_add_rule(qbfc_question *q, qbfc_rule rule);
QBFC_INTERNAL void qbfc_question_add_input(qbfc_question *q, int32_t symbol);
/* Sorts the rules, as all below needs, and returns the status: QBFC_TOO_LARGE past a limit above,
 * and QBFC_BAD_ARGUMENT if two rules have the same state and read. */
QBFC_INTERNAL int qbfc_question_finish(qbfc_question *q);

/* By state, and then by read: negative, zero or positive. */
QBFC_INTERNAL int qbfc_rule_order(const void *a, const void *b);
/* Whether S cells hold the input and the head at the start. If not, the answer is no. */
QBFC_INTERNAL bool qbfc_question_fits(const qbfc_question *q);

/* Strings are held as for formulas. Decoding fills an empty question, which needs clearing whatever
 * the result; QBFC_BAD_ARGUMENT if the string encodes nothing. */
QBFC_INTERNAL int qbfc_question_encode(mpz_ptr code, unsigned long *k, const qbfc_question *q);
QBFC_INTERNAL int qbfc_question_decode(qbfc_question *q, mpz_srcptr code, unsigned long k);

/* Runs the machine. `watch` may be NULL. */
QBFC_INTERNAL int qbfc_question_run(int *accepts, const qbfc_question *q, const qbfc_watch *watch);

/* Is told the name of variable or gate 1, 2, ... in turn. Names are ASCII identifiers, all
 * different, and last only for the call. Any result but QBFC_OK ends the work with that status. */
typedef struct {
    int (*name)(const char *name, void *context);
    void *context;
} qbfc_namer;

/* Fills an empty builder, which needs clearing whatever the result. `namer` may be NULL.
 * It gives QBFC_TOO_LARGE if the formula would pass the builder's limits. */
QBFC_INTERNAL int qbfc_savitch(qbfc_builder *builder, const qbfc_question *q,
                               const qbfc_namer *namer);
/* The same with only *levels of its halvings, each of which adds as much as the others. *levels
 * gets their true number. The result only serves to measure the size, and does not say whether the
 * machine accepts. */
QBFC_INTERNAL int qbfc_savitch_sample(qbfc_builder *builder, const qbfc_question *q,
                                      size_t *levels);
/* That formula's n, whether or not it can be built. */
QBFC_INTERNAL void qbfc_savitch_variables(mpz_ptr n, const qbfc_question *q);

/* ---- savitch.c ---- */

/* savitch.c halves the run, down to the single step of savitch_step.c. savitch_parts.c has what
 * they share.
 *
 * A configuration is a list of literals: the state, the head's place in a window of S cells, and
 * the window's symbols from the head rightwards and round again; each number has its lowest bit
 * first. State q is written q + 1, and all zero is the one configuration that has accepted. */

typedef struct {
    qbfc_builder *builder;
    const qbfc_question *q;
    const qbfc_namer *namer;
    size_t state_bits, head_bits, symbol_bits, tape_bits, width, levels;
    int32_t *from, *to, *next; /* configurations */
    int32_t *fired;            /* for each rule: whether it is the one that applies */
} qbfc_savitch_state;

QBFC_INTERNAL void qbfc_savitch_words(qbfc_savitch_state *b, const int32_t *words, size_t count);
/* Names the newest variable or gate, and returns `number`. */
QBFC_INTERNAL __attribute__((format(printf, 3, 4))) int32_t
qbfc_savitch_name(qbfc_savitch_state *b, int32_t number, const char *format, ...);
/* The same for bit i of a configuration, at a level or, if that is 0, in the single step. */
QBFC_INTERNAL int32_t qbfc_savitch_name_bit(qbfc_savitch_state *b, int32_t number, const char *role,
                                            size_t level, size_t i);
/* Requires a configuration's head to be at least `margin` cells from the window's right end. */
QBFC_INTERNAL void qbfc_savitch_confine(qbfc_savitch_state *b, const int32_t *config,
                                        size_t margin);
/* Requires `to` to follow from `from` in one step. */
QBFC_INTERNAL void qbfc_savitch_step(qbfc_savitch_state *b);

#endif
