/* Which of the inner quantifiers, those that are not in the prefix, a gate's meaning depends on. */
#ifndef GEN_PRENEX_SCOPES_H
#define GEN_PRENEX_SCOPES_H

#include "prenex/sets.h"
#include "read/circuit.h"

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

#endif
