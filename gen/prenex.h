/* What every reader ends with and every writer starts from. */
#ifndef GEN_PRENEX_H
#define GEN_PRENEX_H

#include "layouts/codes/builder.h"
#include "pool.h"

/* A prenex formula in the runtime's own representation, and the user's names for its parts. */
typedef struct {
    qbfc_table table;
    struct prenex_names *names;
} prenex;

/* The name of variable or gate 1, 2, ..., n + gates: valid UTF-8, not empty, and unlike the rest.
 */
const char *prenex_name(const prenex *u, int32_t number);
/* Moves a table and its names, which `from` holds, into *u. False without memory. */
bool prenex_take(prenex *u, qbfc_table *table, pool *from, char *spellings, size_t *offsets);
void prenex_clear(prenex *u);

#endif
