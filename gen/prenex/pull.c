/* Pulls every quantifier to the front, in the order in which a walk from the output meets them.
 *
 * A gate is copied once for each meaning that it has. The innermost open quantifier that binds one
 * of its free variables fixes that meaning, since the bindings of the others are those of that
 * quantifier's own copy. A gate that holds a quantifier is also copied for each polarity.
 *
 * One copy of Qx.p serves any number of uses of the same polarity. Take the copies in the prefix's
 * order. Those that bind the free variables of Qx.p were entered before it, and so are pulled out
 * already. With their variables fixed, Qx.p is one truth value v, and the rest of the formula is a
 * function F(v) that rises with v, or falls if the polarity is negative. So F(Qx.p) = Qx.F(p), with
 * the other quantifier if F falls. */
#include "prenex/matrix.h"

#define BASE_GROWTH (1UL << 22)
#define GROWTH_PER_PART 4

/* A gate whose operands are being copied. */
typedef struct {
    int32_t literal;
    uint32_t step;
    uint32_t level : 30; /* for its operands' scopes_innermost */
    uint32_t negative : 1, two_sided : 1;
    uint32_t memo;
} frame;

typedef struct {
    const circuit *c;
    pool *memory;
    matrix *m;
    scopes scopes;
    int32_t *binding; /* by variable: its term, or 0; negative if it is undeclared[-1 - that] */
    node_list hidden_bindings, values;
    LIST(frame) frames;
    /* The copy of a gate, or 0: first by node and polarity, then by number in `scoped`. */
    node_list copies;
    dictionary scoped;
    unsigned long growth, most_growth;
    bool prefix_is_bound;
} puller;

static int32_t signed_like(int32_t model, int32_t literal)
{
    return model < 0 ? -literal : literal;
}

static int32_t add_term(puller *p, int32_t op, const int32_t *operands, uint32_t count,
                        int32_t origin)
{
    matrix *m = p->m;
    /* A word of psi counts up to twice here. The builder checks the exact limit later. */
    if (m->terms.count + m->operands.count > 2 * QBFC_MAX_WORDS)
        reject_past_limit(p->c->r, NOWHERE, "literals, operators and rows", QBFC_MAX_WORDS);
    PUSH(p->memory, m->terms, (term){op, (uint32_t)m->operands.count, count, origin});
    for (uint32_t i = 0; i < count; i++)
        PUSH(p->memory, m->operands, operands[i]);
    return (int32_t)m->terms.count - 1;
}

static void bind(puller *p, node_list *block, int32_t variable, int quantifier)
{
    p->binding[variable] = add_term(p, quantifier, NULL, 0, variable);
    PUSH(p->memory, *block, p->binding[variable]);
}

static void bind_all(puller *p, const node *quantifier, bool negative)
{
    int pulled = (quantifier->op == QBFC_FORALL) != negative ? QBFC_FORALL : QBFC_EXISTS;
    for (uint32_t i = 0; i + 1 < quantifier->count; i++) {
        int32_t variable = p->c->operands.at[quantifier->first + i].literal;
        bool is_plain = !p->prefix_is_bound && !negative && p->binding[variable] == 0;
        if (!is_plain && p->m->inner == NOWHERE)
            p->m->inner = quantifier->where;
        PUSH(p->memory, p->hidden_bindings, p->binding[variable]);
        bind(p, &p->m->bound, variable, pulled);
    }
}

static void unbind_all(puller *p, const node *quantifier)
{
    for (uint32_t i = quantifier->count - 1; i-- > 0;)
        p->binding[p->c->operands.at[quantifier->first + i].literal] =
            p->hidden_bindings.at[--p->hidden_bindings.count];
}

static int32_t use_variable(puller *p, int32_t variable, place where)
{
    int32_t *binding = &p->binding[variable];
    if (*binding > 0)
        return *binding;
    if (*binding == 0) {
        PUSH(p->memory, p->m->undeclared,
             (operand){add_term(p, QBFC_EXISTS, NULL, 0, variable), where});
        *binding = -(int32_t)p->m->undeclared.count;
    }
    operand *first_use = &p->m->undeclared.at[-1 - *binding];
    if (where < first_use->where)
        first_use->where = where;
    return first_use->literal;
}

/* Where in `copies` this meaning of the gate belongs. */
static uint32_t memo_of(puller *p, int32_t gate, bool negative, uint32_t level)
{
    uint32_t key[2] = {2 * (uint32_t)gate + negative, 0};
    if (level == 0)
        return key[0];
    bool added;
    key[1] = p->scopes.open.at[level - 1].serial;
    uint32_t number = dictionary_add(&p->scoped, key, sizeof key, &added);
    if (added)
        PUSH(p->memory, p->copies, 0);
    return 2 * (uint32_t)p->c->nodes.count + number;
}

/* Whether it has a quantifier in an operand in which it neither rises nor falls. */
static bool is_two_sided(const puller *p, int32_t gate)
{
    const node *g = node_of(p->c, gate);
    if (g->op == QBFC_ITE)
        return p->scopes.quantified[abs(p->c->operands.at[g->first].literal)];
    return (g->op == QBFC_XOR || g->op == QBFC_IFF) && p->scopes.quantified[gate];
}

/* Pushes the operand's copy onto the values, or a frame that will. */
static void visit(puller *p, operand x, bool negative, uint32_t from)
{
    int32_t gate = abs(x.literal);
    const node *g = node_of(p->c, gate);
    if (g->op == CIRCUIT_VARIABLE) {
        PUSH(p->memory, p->values, signed_like(x.literal, use_variable(p, gate, x.where)));
        return;
    }
    negative = p->scopes.quantified[gate] && negative != (x.literal < 0);
    uint32_t level = scopes_innermost(&p->scopes, gate, from);
    uint32_t memo = memo_of(p, gate, negative, level);
    if (p->copies.at[memo] != 0) {
        PUSH(p->memory, p->values, signed_like(x.literal, p->copies.at[memo]));
        return;
    }
    if ((p->growth += 1 + g->count) > p->most_growth)
        reject_past_limit(p->c->r, g->where, "gates and operands after prenexing", p->most_growth);
    if (is_quantifier(g->op)) {
        bind_all(p, g, negative);
        level = scopes_enter(&p->scopes, gate, level);
    }
    PUSH(p->memory, p->frames,
         (frame){x.literal, 0, level & 0x3fffffff, negative, is_two_sided(p, gate), memo});
}

/* Visits the next operand, if there is one. A two-sided gate takes four: a, a', b, b' or, for ite,
 * c, c', then, else, where ' marks the opposite polarity. */
static bool visit_next(puller *p, frame *f)
{
    const node *g = node_of(p->c, f->literal);
    uint32_t step = f->step++;
    uint32_t i = step;
    bool flips = g->op == QBFC_NOT || g->op == (step == 0 ? QBFC_IMPLIES : QBFC_IMPLIED);
    uint32_t operands = is_quantifier(g->op) ? 1 : g->count;
    uint32_t steps = f->two_sided ? 4 : operands;
    if (step == steps)
        return false;
    if (is_quantifier(g->op)) {
        i = g->count - 1;
    } else if (f->two_sided) {
        i = g->op == QBFC_ITE && step == 3 ? 2 : step / 2;
        flips = step % 2 == 1 && i < 2;
    }
    visit(p, p->c->operands.at[g->first + i], f->negative != flips, f->level);
    return true;
}

static int32_t add_pair(puller *p, int32_t op, int32_t a, int32_t b, int32_t origin)
{
    return add_term(p, op, (int32_t[]){a, b}, 2, origin);
}

/* The gate as two cases, in which each of the four operands has the polarity it was copied for. */
static int32_t add_cases(puller *p, int32_t gate, const int32_t x[4])
{
    int32_t op = node_of(p->c, gate)->op;
    int32_t if_yes = x[2];
    int32_t if_no = x[3];
    if (op == QBFC_XOR) {
        if_yes = -x[3];
        if_no = x[2];
    } else if (op == QBFC_IFF) {
        if_no = -x[3];
    }
    int32_t yes = add_pair(p, QBFC_AND, x[0], if_yes, 0);
    int32_t no = add_pair(p, QBFC_AND, -x[1], if_no, 0);
    return add_pair(p, QBFC_OR, yes, no, gate);
}

static void finish(puller *p, frame f)
{
    int32_t gate = abs(f.literal);
    int32_t copy;
    const node *g = node_of(p->c, gate);
    p->values.count -= f.step - 1;
    const int32_t *operands = p->values.at + p->values.count;
    if (is_quantifier(g->op)) {
        copy = operands[0];
        unbind_all(p, g);
        scopes_leave(&p->scopes, gate);
    } else {
        copy = f.two_sided ? add_cases(p, gate, operands)
                           : add_term(p, g->op, operands, g->count, gate);
    }
    p->copies.at[f.memo] = copy;
    PUSH(p->memory, p->values, signed_like(f.literal, copy));
}

/* Binds the prefix, and the quantifiers at the very top, which are as good. Returns their body. */
static operand bind_prefix(puller *p)
{
    const circuit *c = p->c;
    for (size_t i = 0; i < c->prefix.count; i++) {
        declaration d = c->prefix.at[i];
        if (d.quantifier == CIRCUIT_FREE)
            bind(p, &p->m->declared, d.variable, QBFC_EXISTS);
        else if (d.quantifier != CIRCUIT_OVERRULED)
            bind(p, &p->m->bound, d.variable, d.quantifier);
    }
    operand top = c->output;
    for (const node *g; is_quantifier((g = node_of(c, top.literal))->op);) {
        operand body = c->operands.at[g->first + g->count - 1];
        bind_all(p, g, top.literal < 0);
        top = (operand){signed_like(top.literal, body.literal), body.where};
    }
    p->prefix_is_bound = true;
    return top;
}

void pull_quantifiers(matrix *m, const circuit *c)
{
    pool *memory = &c->r->memory;
    puller p = {.c = c, .memory = memory, .m = m};
    p.most_growth = BASE_GROWTH + GROWTH_PER_PART * circuit_size(c);
    p.binding = pool_zeros(memory, c->nodes.count, sizeof *p.binding);
    p.copies.capacity = p.copies.count = 2 * c->nodes.count;
    p.copies.at = pool_zeros(memory, p.copies.count, sizeof *p.copies.at);
    dictionary_init(&p.scoped, memory);
    RESERVE(memory, p.values, 1);
    *m = (matrix){.inner = NOWHERE};
    add_term(&p, QBFC_FALSE, NULL, 0, 0);

    operand top = bind_prefix(&p);
    scopes_init(&p.scopes, c, top.literal);
    visit(&p, top, false, 0);
    while (p.frames.count > 0)
        if (!visit_next(&p, &LAST(p.frames)))
            finish(&p, p.frames.at[--p.frames.count]);
    qbfc_assert(p.values.count == 1 && p.scopes.open.count == 0);
    m->output = p.values.at[0];

    pool_free(memory, p.frames.at);
    pool_free(memory, p.copies.at);
}
