/* A formula as its text has it, with quantifiers anywhere: what the infix, limboole and QCIR
 * grammars build, and what prenexing starts from. */
#include "read/circuit.h"

#include <string.h>

static int32_t add_node(circuit *c, uint32_t name, place where)
{
    if (c->nodes.count > QBFC_MAX_WORDS)
        reject_past_limit(c->r, where, "names and operators", QBFC_MAX_WORDS);
    PUSH(&c->r->memory, c->nodes, (node){.op = CIRCUIT_VARIABLE, .name = name, .where = where});
    return (int32_t)c->nodes.count - 1;
}

void circuit_init(circuit *c, reader *r)
{
    *c = (circuit){.r = r};
    dictionary_init(&c->names, &r->memory);
    add_node(c, UNNAMED, NOWHERE);
}

int32_t circuit_name(circuit *c, place where, uint32_t length)
{
    return circuit_spelled(c, c->r->source->text.at + where, length, where);
}

int32_t circuit_spelled(circuit *c, const void *name, size_t length, place where)
{
    bool added;
    uint32_t number = dictionary_add(&c->names, name, length, &added);
    if (added)
        PUSH(&c->r->memory, c->named, add_node(c, number, where));
    return c->named.at[number];
}

quotation circuit_quote(const circuit *c, int32_t literal)
{
    const char *name = dictionary_key(&c->names, node_of(c, literal)->name);
    return quote(name, strlen(name));
}

void circuit_declare(circuit *c, int32_t variable, int quantifier, place where)
{
    node *v = node_of(c, variable);
    if (v->first != 0) {
        declaration *before = &c->prefix.at[v->first - 1];
        if (!c->redeclared) {
            tell(c->r, REPORT_WARNING, where,
                 "%s is bound twice in the prefix; the innermost binding counts",
                 circuit_quote(c, variable).text);
            tell(c->r, REPORT_NOTE, before->where, "first bound here");
        }
        c->redeclared = true;
        if (quantifier == CIRCUIT_FREE)
            return;
        before->quantifier = CIRCUIT_OVERRULED;
    }
    PUSH(&c->r->memory, c->prefix, (declaration){variable, quantifier, where});
    v->first = (uint32_t)c->prefix.count;
}

void circuit_push(circuit *c, int32_t literal, place where)
{
    PUSH(&c->r->memory, c->pending, (operand){literal, where});
}

void circuit_define(circuit *c, int32_t gate, int32_t op, uint32_t count, place where)
{
    node *g = node_of(c, gate);
    *g = (node){op, (uint32_t)c->operands.count, count, g->name, where};
    c->pending.count -= count;
    for (uint32_t i = 0; i < count; i++)
        PUSH(&c->r->memory, c->operands, c->pending.at[c->pending.count + i]);
}

void circuit_apply(circuit *c, int32_t op, uint32_t count, place where)
{
    int32_t gate = add_node(c, UNNAMED, where);
    circuit_define(c, gate, op, count, where);
    circuit_push(c, gate, where);
}

void circuit_negate(circuit *c, place where)
{
    int32_t *literal = &LAST(c->pending).literal;
    if (*literal > 0 && node_of(c, *literal)->op == CIRCUIT_VARIABLE)
        *literal = -*literal;
    else
        circuit_apply(c, QBFC_NOT, 1, where);
}

void circuit_imply(circuit *c, int32_t op, int32_t left, int32_t right, place where)
{
    int32_t reverse = op == QBFC_IMPLIES ? QBFC_IMPLIED : QBFC_IMPLIES;
    if (left == reverse || right == reverse)
        reject(c->r, where, "'->' and '<-' do not mix; add parentheses");
    circuit_apply(c, op, 2, where);
}

node_list circuit_order(const circuit *c, const int32_t *roots, size_t count)
{
    pool *memory = &c->r->memory;
    /* 0 before a gate is entered; then one more than the operands seen; at last DONE. */
    const uint32_t DONE = UINT32_MAX;
    uint32_t *state = pool_zeros(memory, c->nodes.count, sizeof *state);
    node_list order = {0};
    node_list path = {0};
    for (size_t i = 0; i < count || path.count > 0;) {
        operand next = {0};
        if (path.count == 0) {
            next.literal = roots[i++];
        } else {
            int32_t gate = LAST(path);
            if (state[gate] > node_of(c, gate)->count) {
                state[gate] = DONE;
                PUSH(memory, order, gate);
                path.count--;
                continue;
            }
            next = c->operands.at[node_of(c, gate)->first + state[gate]++ - 1];
        }
        int32_t child = abs(next.literal);
        if (node_of(c, child)->op == CIRCUIT_VARIABLE || state[child] == DONE)
            continue;
        if (state[child] != 0)
            reject(c->r, next.where, "a cycle: gate %s depends on itself",
                   circuit_quote(c, child).text);
        state[child] = 1;
        PUSH(memory, path, child);
    }
    pool_free(memory, state);
    pool_free(memory, path.at);
    return order;
}
