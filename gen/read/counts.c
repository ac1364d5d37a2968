/* exists>=m. The circuit has a plain existential for each, and the count is put back into the
 * prefix once that is laid out. */
#include "read/circuit.h"

typedef struct {
    size_t outside, size; /* variables */
    const char *digits;
    size_t length;
} counted_block;

void counts_add(circuit *c, place where)
{
    c->r->sure = true;
    if (!c->r->options->thresholds)
        reject(c->r, where, "a quantifier with a count needs --construction blockwise");
    PUSH(&c->r->memory, c->counted, (operand){LAST(c->pending).literal, where});
}

/* From 1 to 2^size. A count with more digits than that power is refused unread. */
static void read_count(circuit *c, counted_block *block, place where)
{
    const char *text = (const char *)c->r->source->text.at + where;
    text += strcspn(text, "0123456789");
    block->digits = text + strspn(text, "0");
    block->length = strspn(block->digits, "0123456789");
    /* Since 2^3 < 10, 2^size has at most size / 3 + 1 digits. */
    bool fits = block->length > 0 && block->length <= block->size / 3 + 1;
    if (fits) {
        char *copy =
            memcpy(pool_zeros(&c->r->memory, block->length + 1, 1), block->digits, block->length);
        mpz_t m;
        mpz_init_set_str(m, copy, 10);
        mpz_sub_ui(m, m, 1);
        fits = mpz_sizeinbase(m, 2) <= block->size;
        mpz_clear(m);
    }
    if (!fits)
        reject(c->r, where, "the count must be from 1 to 2^%zu, the number of assignments of %s",
               block->size, block->size == 1 ? "this variable" : "these variables");
}

/* An inner quantifier is applied first, so the prefix meets the list from its end. */
void counts_prenex(circuit *c)
{
    LIST(counted_block) blocks = {0};
    size_t left = c->counted.count;
    size_t bound = 0;
    size_t all_bound = 0;
    for (int32_t at = c->output.literal; at > 0 && is_quantifier(node_of(c, at)->op);) {
        const node *q = node_of(c, at);
        if (left > 0 && c->counted.at[left - 1].literal == at) {
            PUSH(&c->r->memory, blocks, (counted_block){bound, q->count - 1, NULL, 0});
            read_count(c, &LAST(blocks), c->counted.at[--left].where);
        }
        bound += q->count - 1;
        at = c->operands.at[q->first + q->count - 1].literal;
    }
    if (left > 0)
        reject(c->r, c->counted.at[left - 1].where,
               "a quantifier with a count must stand in the prefix, before all of the formula");
    all_bound = circuit_prenex(c);
    qbfc_builder *builder = &c->r->builder;
    for (const counted_block *b = blocks.at; b != NULL && b < blocks.at + blocks.count; b++) {
        qbfc_assert(b->outside + b->size <= all_bound && all_bound <= builder->formula.n);
        unsigned char *first = builder->quantifiers + builder->formula.n - all_bound + b->outside;
        memset(first, QBFC_SAME_RUN, b->size);
        *first = QBFC_AT_LEAST;
        qbfc_builder_count(builder, b->digits, b->length);
    }
    check_limits(c->r, NOWHERE);
}
