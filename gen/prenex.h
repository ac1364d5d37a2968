/* Prenex formulas, between the readers and the writers. */
#ifndef GEN_PRENEX_H
#define GEN_PRENEX_H

#include "layouts/codes/codes.h"
#include "pool.h"

/* ---- prenex.c ---- */

/* A prenex formula in the runtime's own representation, and the user's names for its parts. */
typedef struct {
    qbfc_builder builder;
    struct prenex_names *names;
    bool is_from_dimacs; /* The form of psi depends on this and not on the rows, so that an edit of
                            the input does not switch it. */
} prenex;

/* The name of variable or gate 1, 2, ..., n + gates: valid UTF-8, not empty, and unlike
 * the rest. */
const char *prenex_name(const prenex *u, int32_t number);
/* Moves the builder's formula and its names, which `from` holds, into *u. False without memory. */
bool prenex_take(prenex *u, qbfc_builder *builder, pool *from, char *spellings, size_t *offsets);
void prenex_clear(prenex *u);

/* ---- terms.c ---- */

/* Implications have become QBFC_OR, and QBFC_IFF a negated QBFC_XOR. */
enum { TREE_LITERAL = 1, TREE_MERGED = 2 };

typedef struct {
    int32_t op; /* QBFC_AND, QBFC_OR, QBFC_XOR, QBFC_ITE, QBFC_TRUE, or one of the above */
    bool negated;
    int32_t number;             /* of a literal's variable or gate */
    uint32_t first, last, next; /* its operands, and its own successor among its parent's; or 0 */
} tree_node;

/* Node 0 is unused. Operands come before their parent, so a loop can stand in for recursion. */
typedef struct {
    LIST(tree_node) nodes;
    uint32_t root;
    bool is_gate;
} tree;

void tree_of_row(tree *t, pool *memory, const qbfc_psi_row *row);

/* ---- canonical.c ---- */

/* Sorts operands, gates and conjuncts, and names each gate by what it computes, so that equal gates
 * become one. The prefix stays. Returns a QBFC_ status; after a failure u is as it was. */
int make_canonical(prenex *u);

#endif
