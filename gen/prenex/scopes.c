/* Which of the inner quantifiers, those that are not in the prefix, a gate's meaning depends on. */
#include "prenex/matrix.h"

#define BASE_STEPS (1UL << 27)
#define STEPS_PER_PART 128

static int32_t variable_of(const circuit *c, const node *quantifier, uint32_t i)
{
    return c->operands.at[quantifier->first + i].literal;
}

typedef struct {
    int32_t splitter; /* the last quantifier that bound a member */
    uint32_t heir;    /* the class of the members that it bound */
} class_split;

/* Each quantifier splits every class into the members that it binds and the rest. Returns a bound
 * on the classes, which are numbered without gaps. */
static uint32_t classify(scopes *s, const node_list *order)
{
    pool *memory = &s->c->r->memory;
    LIST(class_split) splits = {0};
    PUSH(memory, splits, (class_split){0, 0});
    for (size_t k = 0; k < order->count; k++) {
        int32_t gate = order->at[k];
        const node *g = node_of(s->c, gate);
        for (uint32_t i = 0; is_quantifier(g->op) && i + 1 < g->count; i++) {
            uint32_t *class = &s->class[variable_of(s->c, g, i)];
            uint32_t heir = (uint32_t)splits.count;
            if (splits.at[*class].splitter != gate) {
                splits.at[*class] = (class_split){gate, heir};
                PUSH(memory, splits, (class_split){gate, heir});
            }
            *class = splits.at[*class].heir;
        }
    }
    uint32_t *numbers = pool_zeros(memory, splits.count, sizeof *numbers);
    uint32_t count = 1;
    for (size_t v = 1; v < s->c->nodes.count; v++) {
        if (s->class[v] != 0 && numbers[s->class[v]] == 0)
            numbers[s->class[v]] = count++;
        s->class[v] = numbers[s->class[v]];
    }
    pool_free(memory, numbers);
    pool_free(memory, splits.at);
    return count;
}

static void describe_variables(scopes *s, uint32_t classes)
{
    set *singletons = pool_zeros(&s->c->r->memory, classes, sizeof *singletons);
    for (uint32_t class = 1; class < classes; class ++)
        singletons[class] = set_of(&s->sets, class);
    for (size_t v = 1; v < s->c->nodes.count; v++)
        if (s->class[v] != 0)
            s->free[v] = singletons[s->class[v]];
    pool_free(&s->c->r->memory, singletons);
}

static void describe_gate(scopes *s, int32_t gate)
{
    const node *g = node_of(s->c, gate);
    bool quantified = is_quantifier(g->op);
    set free = 0;
    set bound = 0;
    for (uint32_t i = 0; i < g->count; i++) {
        int32_t x = abs(variable_of(s->c, g, i));
        quantified |= s->quantified[x];
        if (is_quantifier(g->op) && i + 1 < g->count)
            bound = set_union(&s->sets, bound, s->free[x]);
        else
            free = set_union(&s->sets, free, s->free[x]);
    }
    /* The arrays stay untouched, and so take no memory, when there is no inner quantifier. */
    if (quantified)
        s->quantified[gate] = true;
    if (bound != 0)
        s->bound[gate] = bound;
    if (free != 0)
        s->free[gate] = set_minus(&s->sets, free, bound);
}

void scopes_init(scopes *s, const circuit *c, int32_t root)
{
    pool *memory = &c->r->memory;
    *s = (scopes){.c = c};
    s->quantified = pool_zeros(memory, c->nodes.count, sizeof *s->quantified);
    s->class = pool_zeros(memory, c->nodes.count, sizeof *s->class);
    s->free = pool_zeros(memory, c->nodes.count, sizeof *s->free);
    s->bound = pool_zeros(memory, c->nodes.count, sizeof *s->bound);

    node_list order = circuit_order(c, &root, 1);
    uint32_t classes = classify(s, &order);
    s->level = pool_zeros(memory, classes, sizeof *s->level);
    sets_init(&s->sets, c->r, classes, BASE_STEPS + STEPS_PER_PART * circuit_size(c));
    describe_variables(s, classes);
    for (size_t k = 0; k < order.count; k++)
        describe_gate(s, order.at[k]);
    pool_free(memory, order.at);
}

/* Walking outward is quick if the answer is near, and asking each free class is quick if they are
 * few. Giving up the walk after that many steps costs at most twice the better of the two. */
uint32_t scopes_innermost(scopes *s, int32_t gate, uint32_t from)
{
    set free = s->free[gate];
    for (uint32_t steps = set_size(&s->sets, free); steps > 0 && from != 0; steps--) {
        if (sets_meet(&s->sets, free, s->open.at[from - 1].bound))
            return from;
        from = s->open.at[from - 1].outer;
    }
    return from == 0 ? 0 : set_maximum(&s->sets, free, s->level);
}

uint32_t scopes_enter(scopes *s, int32_t quantifier, uint32_t outer)
{
    pool *memory = &s->c->r->memory;
    const node *g = node_of(s->c, quantifier);
    PUSH(memory, s->open, (scope){s->bound[quantifier], outer, ++s->entered});
    for (uint32_t i = 0; i + 1 < g->count; i++) {
        uint32_t *level = &s->level[s->class[variable_of(s->c, g, i)]];
        PUSH(memory, s->hidden_levels, *level);
        *level = (uint32_t)s->open.count;
    }
    return (uint32_t)s->open.count;
}

void scopes_leave(scopes *s, int32_t quantifier)
{
    const node *g = node_of(s->c, quantifier);
    for (uint32_t i = g->count - 1; i-- > 0;)
        s->level[s->class[variable_of(s->c, g, i)]] = s->hidden_levels.at[--s->hidden_levels.count];
    qbfc_assert(s->open.count > 0);
    s->open.count--;
}
