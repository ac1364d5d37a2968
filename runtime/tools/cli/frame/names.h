/* The user's names, from the rows of psi. */
#ifndef QBFC_CLI_NAMES_H
#define QBFC_CLI_NAMES_H

#include "machine/tables/table.h"

typedef struct {
    char text[64]; /* UTF-8 without control characters; a longer name ends in "..." */
} qbfc_label;

/* The name of x_k, or "xk" if the block has no text. */
QBFC_API qbfc_label qbfc_variable_name(const qbfc_block *u, unsigned long k);

#endif
