/* A block's formula as a mathematician writes it, under the user's names. */
#ifndef QBFC_CLI_CAPTION_H
#define QBFC_CLI_CAPTION_H

#include "machine/tables/table.h"

enum { QBFC_CAPTION_BYTES = 1024 };

typedef struct {
    char text[QBFC_CAPTION_BYTES]; /* UTF-8, with '\n' between its lines */
    int lines;                     /* 0 if the block has no formula at hand */
} qbfc_caption;

/* A long prefix is cut short, and a long psi is only named. */
QBFC_API void qbfc_caption_of(qbfc_caption *out, const qbfc_block *u);

#endif
