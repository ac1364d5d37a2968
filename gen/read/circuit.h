/* What the readers of infix, limboole and QCIR share. */
#ifndef GEN_READ_CIRCUIT_H
#define GEN_READ_CIRCUIT_H

#include "dictionary.h"
#include "read/reader.h"

#include <stdlib.h>

/* ---- circuit.c ---- */

/* A formula as its text has it, with quantifiers anywhere: what the infix, limboole and QCIR
 * grammars build, and what prenexing starts from. */

/* A node's operator is QBFC_ALL, QBFC_ANY, a postfix operator, a quantifier, or this. A
 * quantifier's operands are its variables and then its body. */
enum { CIRCUIT_VARIABLE = -1 };
/* In the prefix, beside the two quantifiers. */
enum { CIRCUIT_FREE = -1, CIRCUIT_OVERRULED = -2 };

#define UNNAMED UINT32_MAX

typedef struct {
    int32_t literal; /* a node's number, or its negative */
    place where;
} operand;

typedef struct {
    int32_t op;
    uint32_t first, count; /* of its operands; a variable's `first` is its declaration plus one */
    uint32_t name;
    place where;
} node;

typedef struct {
    int32_t variable;
    int quantifier;
    place where;
} declaration;

typedef struct {
    reader *r;
    dictionary names;
    LIST(int32_t) named; /* the node of each name: a variable, until a gate is defined there */
    LIST(node) nodes;    /* from 1 */
    LIST(operand) operands;
    LIST(operand) pending; /* a stack of those that still wait for their operator */
    LIST(declaration) prefix;
    LIST(operand) counted; /* the quantifiers that have a count */
    bool redeclared, repeats;
    bool may_be_open; /* the format gives a meaning to free names beside quantifiers */
    operand output;
} circuit;

typedef LIST(int32_t) node_list;

void circuit_init(circuit *c, reader *r);
/* The node of the name that stands at `where` in the text. */
int32_t circuit_name(circuit *c, place where, uint32_t length);
int32_t circuit_spelled(circuit *c, const void *name, size_t length, place where);
quotation circuit_quote(const circuit *c, int32_t literal);
/* Adds a variable to the prefix, inside the others. */
void circuit_declare(circuit *c, int32_t variable, int quantifier, place where);

void circuit_push(circuit *c, int32_t literal, place where);
/* Makes `gate` the operator applied to the last `count` pending operands, which it takes. */
void circuit_define(circuit *c, int32_t gate, int32_t op, uint32_t count, place where);
/* The same for a new node without a name, which is then pending. */
void circuit_apply(circuit *c, int32_t op, uint32_t count, place where);
void circuit_negate(circuit *c, place where);
/* An implication, whose operands have these operators outside any parentheses. */
void circuit_imply(circuit *c, int32_t op, int32_t left, int32_t right, place where);

/* The gates that the roots reach, each after its operands. Rejects a cycle. */
node_list circuit_order(const circuit *c, const int32_t *roots, size_t count);
/* Fills in the reader's result with the prenex form of the output. Returns how many of its
 * variables, the innermost, come from quantifiers in the formula. */
size_t circuit_prenex(circuit *c);

static inline node *node_of(const circuit *c, int32_t literal)
{
    return &c->nodes.at[abs(literal)];
}

static inline bool is_quantifier(int32_t op)
{
    return op == QBFC_EXISTS || op == QBFC_FORALL;
}

/* ---- counts.c ---- */

/* exists>=m. The circuit has a plain existential for each, and the count is put back into the
 * prefix once that is laid out. */

/* For the quantifier that was just applied, and whose token starts at `where`. */
void counts_add(circuit *c, place where);
/* Like circuit_prenex, which it calls. */
void counts_prenex(circuit *c);

/* ---- gates.c ---- */

void gates_declare(circuit *c, int quantifier);
void gates_set_output(circuit *c, place where);
void gates_define(circuit *c, int32_t gate, place where, int32_t op, place op_place);
/* What can be judged only at the end of the file. */
void gates_check(const circuit *c);

#endif
