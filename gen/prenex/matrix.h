/* Moving all quantifiers to the front. */
#ifndef GEN_PRENEX_MATRIX_H
#define GEN_PRENEX_MATRIX_H

#include "read/circuit.h"
#include "read/reader.h"

/* ---- sets.c ---- */

/* Immutable sets of small numbers, as binary tries that share their parts. */

/* 0 is the empty set. */
typedef uint32_t set;

typedef struct {
    union {
        uint64_t bits; /* in a leaf */
        set half[2];
    };
    uint32_t size;
} set_node;

typedef struct {
    reader *r;
    int height;
    LIST(set_node) nodes;
    unsigned long steps, most_steps;
} set_store;

/* For members below `bound`. Rejects the text once all the work on them passes `most_steps`. */
void sets_init(set_store *s, reader *r, uint32_t bound, unsigned long most_steps);
set set_of(set_store *s, uint32_t member);
set set_union(set_store *s, set a, set b);
set set_minus(set_store *s, set a, set b);
bool sets_meet(set_store *s, set a, set b);
/* The largest values[member], or 0. */
uint32_t set_maximum(set_store *s, set a, const uint32_t *values);

static inline uint32_t set_size(const set_store *s, set a)
{
    return s->nodes.at[a].size;
}

/* ---- scopes.c ---- */

/* A quantifier that has been entered and not yet left. Its level is its index plus one. */
typedef struct {
    set bound;
    uint32_t outer; /* the level of the innermost other one that it depends on, or 0 */
    uint32_t serial;
} scope;

/* Variables that are bound by the same inner quantifiers form a class. Sets hold classes, so that
 * a large block of variables costs no more than one. */
typedef struct {
    const circuit *c;
    set_store sets;
    /* By node. */
    bool *quantified; /* it is a quantifier, or reaches one */
    uint32_t *class;  /* of a variable; 0 if no inner quantifier binds it */
    set *free, *bound;

    uint32_t *level; /* by class: that of the innermost open quantifier that binds it, or 0 */
    LIST(scope) open;
    LIST(uint32_t) hidden_levels;
    uint32_t entered;
} scopes;

void scopes_init(scopes *s, const circuit *c, int32_t root);
/* The level of the innermost open quantifier that binds a free variable of `gate`, or 0. `from` is
 * that of the gate's parent, or the parent's own if it is a quantifier. */
uint32_t scopes_innermost(scopes *s, int32_t gate, uint32_t from);
/* Returns its level. `outer` is its own scopes_innermost. */
uint32_t scopes_enter(scopes *s, int32_t quantifier, uint32_t outer);
void scopes_leave(scopes *s, int32_t quantifier);

/* The measure of the limits on prenexing. */
static inline unsigned long circuit_size(const circuit *c)
{
    return c->nodes.count + c->operands.count;
}

/* ---- Matrix ---- */

/* A circuit with all its quantifiers pulled out, before it is laid out in rows. */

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
 * numbers[t] is term t's number in the formula, or 0 if it is to be written out in place. */
void write_rows(reader *r, const matrix *m, const node_list *gates, const int32_t *numbers);

static inline const term *term_of(const matrix *m, int32_t literal)
{
    return &m->terms.at[abs(literal)];
}

#endif
