/* One row of psi as a tree, in which a chain of one operator is a single node. */
#ifndef GEN_TERMS_H
#define GEN_TERMS_H

#include "layouts/codes/builder.h"
#include "pool.h"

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

/* Reads the row that starts at f->words[start], and returns the start of the next. */
size_t tree_of_row(tree *t, pool *memory, const qbfc_formula *f, size_t start);

#endif
