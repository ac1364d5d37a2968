/* One row of psi as a tree, in which a chain of one operator is a single node. */
#include "prenex.h"

static uint32_t add_node(tree *t, pool *memory, int32_t op, bool negated, int32_t number)
{
    PUSH(memory, t->nodes, (tree_node){op, negated, number, 0, 0, 0});
    return (uint32_t)t->nodes.count - 1;
}

static uint32_t add_literal(tree *t, pool *memory, int32_t literal)
{
    return add_node(t, memory, TREE_LITERAL, literal < 0, abs(literal));
}

static void adopt(tree *t, uint32_t parent, uint32_t child)
{
    tree_node *p = &t->nodes.at[parent];
    tree_node *c = &t->nodes.at[child];
    bool merges = c->op == p->op && c->op != QBFC_ITE && !c->negated;
    uint32_t *link = p->last != 0 ? &t->nodes.at[p->last].next : &p->first;
    if (merges) {
        *link = c->first;
        p->last = c->last;
        c->op = TREE_MERGED;
    } else {
        *link = child;
        p->last = child;
    }
}

static uint32_t read_list(tree *t, pool *memory, const int32_t *words, size_t count, bool all)
{
    for (size_t i = 0; i < count; i++)
        add_literal(t, memory, words[i]);
    if (count <= 1)
        return count == 1 ? 1 : add_node(t, memory, QBFC_TRUE, !all, 0);
    uint32_t list = add_node(t, memory, all ? QBFC_AND : QBFC_OR, false, 0);
    for (uint32_t i = 1; i <= count; i++)
        adopt(t, list, i);
    return list;
}

static uint32_t add_operator(tree *t, pool *memory, int32_t word, const uint32_t *operands)
{
    if (word == QBFC_FALSE || word == QBFC_TRUE)
        return add_node(t, memory, QBFC_TRUE, word == QBFC_FALSE, 0);
    if (word == QBFC_NOT || word == QBFC_IMPLIES || word == QBFC_IMPLIED)
        t->nodes.at[operands[word == QBFC_IMPLIED]].negated ^= true;
    if (word == QBFC_NOT)
        return operands[0];
    int32_t op = word;
    if (word == QBFC_IFF)
        op = QBFC_XOR;
    if (word == QBFC_IMPLIES || word == QBFC_IMPLIED)
        op = QBFC_OR;
    uint32_t parent = add_node(t, memory, op, word == QBFC_IFF, 0);
    for (int i = 0; i < qbfc_arity(word); i++) {
        tree_node *operand = &t->nodes.at[operands[i]];
        if (op == QBFC_XOR && operand->op == QBFC_XOR && operand->negated) { /* it moves outward */
            operand->negated = false;
            t->nodes.at[parent].negated ^= true;
        }
        adopt(t, parent, operands[i]);
    }
    return parent;
}

static uint32_t read_term(tree *t, pool *memory, const int32_t *words, size_t count)
{
    uint32_t stack[QBFC_DEPTH] = {0};
    uint32_t *top = stack;
    for (size_t i = 0; i < count; i++, top++) {
        if (qbfc_is_literal(words[i])) {
            *top = add_literal(t, memory, words[i]);
        } else {
            top -= qbfc_arity(words[i]);
            *top = add_operator(t, memory, words[i], top);
        }
    }
    qbfc_assert(top == stack + 1);
    return stack[0];
}

void tree_of_row(tree *t, pool *memory, const qbfc_psi_row *row)
{
    t->nodes.count = 0;
    add_node(t, memory, TREE_MERGED, false, 0);
    t->is_gate = qbfc_ends_gate(row->end);
    t->root = row->is_term ? read_term(t, memory, row->words, row->count)
                           : read_list(t, memory, row->words, row->count, row->end == QBFC_ALL);
}
