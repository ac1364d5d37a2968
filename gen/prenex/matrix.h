/* A circuit with all its quantifiers pulled out, before it is laid out in rows. */
#ifndef GEN_PRENEX_MATRIX_H
#define GEN_PRENEX_MATRIX_H

#include "read/circuit.h"

/* A copy of a variable, whose operator is its quantifier, or of a gate. Operands come earlier. */
typedef struct {
    int32_t op;
    uint32_t first, count;
    int32_t origin; /* the circuit's node, or 0 for a part of a rewritten gate */
} term;

typedef struct {
    LIST(term) terms; /* from 1 */
    node_list operands;
    int32_t output;
    /* The variables, outermost first: free as declared, free by first use, and quantified. */
    node_list declared, bound;
    LIST(operand) undeclared;
    place inner; /* of a quantifier that is not part of a plain prefix, or NOWHERE */
} matrix;

void pull_quantifiers(matrix *m, const circuit *c);

/* Raises a doubt where a name may be misspelt, or where count would count over other variables
 * than the author meant. The variables must have their numbers. */
void check_bindings(const circuit *c, const matrix *m);

/* Writes an ASSERT row for each top-level conjunct of the output, after a row for each gate.
 * numbers[t] is term t's number in the table, or 0 if it is to be written out in place. */
void write_rows(reader *r, const matrix *m, const node_list *gates, const int32_t *numbers);

static inline const term *term_of(const matrix *m, int32_t literal)
{
    return &m->terms.at[abs(literal)];
}

#endif
