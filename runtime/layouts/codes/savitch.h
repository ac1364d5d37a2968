/* savitch.c halves the run, down to the single step of savitch_step.c. savitch_parts.c has what
 * they share.
 *
 * A configuration is a list of literals: the state, the head's place in a window of S cells, and
 * the window's symbols from the head rightwards and round again; each number has its lowest bit
 * first. State q is written q + 1, and all zero is the one configuration that has accepted. */
#ifndef QBFC_FORMULA_SAVITCH_H
#define QBFC_FORMULA_SAVITCH_H

#include "layouts/codes/turing.h"

typedef struct {
    qbfc_table *table;
    const qbfc_question *q;
    const qbfc_namer *namer;
    size_t state_bits, head_bits, symbol_bits, tape_bits, width, levels;
    int32_t *from, *to, *next; /* configurations */
    int32_t *fired;            /* for each rule: whether it is the one that applies */
} qbfc_savitch_builder;

QBFC_API void qbfc_savitch_words(qbfc_savitch_builder *b, const int32_t *words, size_t count);
/* Names the newest variable or gate, and returns `number`. */
QBFC_API __attribute__((format(printf, 3, 4))) int32_t
qbfc_savitch_name(qbfc_savitch_builder *b, int32_t number, const char *format, ...);
/* The same for bit i of a configuration, at a level or, if that is 0, in the single step. */
QBFC_API int32_t qbfc_savitch_name_bit(qbfc_savitch_builder *b, int32_t number, const char *role,
                                       size_t level, size_t i);
/* Requires a configuration's head to be at least `margin` cells from the window's right end. */
QBFC_API void qbfc_savitch_confine(qbfc_savitch_builder *b, const int32_t *config, size_t margin);
/* Requires `to` to follow from `from` in one step. */
QBFC_API void qbfc_savitch_step(qbfc_savitch_builder *b);

#endif
