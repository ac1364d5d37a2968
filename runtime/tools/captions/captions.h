/* A formula and its variables as people read them: for pictures, traces and the page. */
#ifndef QBFC_CAPTIONS_H
#define QBFC_CAPTIONS_H

#include "machine/machine.h"

/* ---- names.c ---- */

typedef struct {
    char text[64]; /* UTF-8 without control characters; a long name is cut, and ends in "..." */
} qbfc_label;

/* A name that is a number, as in QDIMACS, is shown with a v in front. */
static inline bool qbfc_is_number(const char *name, size_t length)
{
    return strspn(name, "0123456789") >= length;
}

/* The name of x_k, or "xk" if the block has no text. */
QBFC_INTERNAL qbfc_label qbfc_variable_name(const qbfc_block *u, unsigned long k);

/* ---- caption.c ---- */

enum { QBFC_CAPTION_BYTES = 2048 };

typedef struct {
    char text[QBFC_CAPTION_BYTES]; /* UTF-8, with '\n' between its lines */
    int lines;                     /* 0 if the block has no formula at hand */
} qbfc_caption;

/* A long prefix is cut short, and a long psi is only named. */
QBFC_INTERNAL void qbfc_caption_of(qbfc_caption *out, const qbfc_block *u);

/* How to spell a variable, by its number from the outermost. `label` is there to hold the text. */
typedef struct {
    const char *(*name)(const void *context, unsigned long number, qbfc_label *label);
    const void *context;
    const char *before, *after;
} qbfc_caption_names;

/* psi alone, on one line. False if it is too long. */
QBFC_INTERNAL bool qbfc_caption_psi(qbfc_caption *out, const qbfc_formula *f,
                                    const qbfc_caption_names *names);

/* ---- whole_formula.c ---- */

/* Prints a block's formula on one line, in ASCII and with no quotes. Returns a status. */
QBFC_INTERNAL int qbfc_print_formula(FILE *out, const qbfc_block *u);

#endif
