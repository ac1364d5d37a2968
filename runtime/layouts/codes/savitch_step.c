/* One step as a circuit. The tape turns under the head, so the rules read and write cell 0 alone,
 * and the size is that of the rules plus that of the tape, not their product. A configuration that
 * rejects has no successor, and the accepted one is its own. */
#include "layouts/codes/codes.h"

typedef enum { STEP_STATE, STEP_SYMBOL } step_field;

static int32_t step_end(qbfc_savitch_state *b, int32_t word)
{
    return qbfc_builder_word(b->builder, word);
}

static void step_require(qbfc_savitch_state *b, int32_t literal)
{
    const int32_t clause[] = {literal, QBFC_CLAUSE};
    qbfc_savitch_words(b, clause, 2);
}

/* The literals that say that these bits spell `value`. */
static void step_spell(qbfc_savitch_state *b, const int32_t *bits, size_t count, int32_t value)
{
    for (size_t i = 0; i < count; i++)
        qbfc_builder_word(b->builder, value >> i & 1 ? bits[i] : -bits[i]);
}

/* 0 for the rules that come first, and 3 for the last. */
static int step_rank(const qbfc_rule *rule)
{
    return 2 * (rule->state == QBFC_WILDCARD) + (rule->read == QBFC_WILDCARD);
}

static int32_t step_match(qbfc_savitch_state *b, const qbfc_rule *rule, int32_t taken)
{
    qbfc_builder_word(b->builder, -taken);
    if (rule->state != QBFC_WILDCARD)
        step_spell(b, b->from, b->state_bits, rule->state + 1);
    if (rule->read != QBFC_WILDCARD)
        step_spell(b, b->from + b->state_bits + b->head_bits, b->symbol_bits, rule->read);
    int32_t gate = step_end(b, QBFC_ALL);
    switch (step_rank(rule)) {
    case 0: return qbfc_savitch_name(b, gate, "rule_%d_%d", rule->state, rule->read);
    case 1: return qbfc_savitch_name(b, gate, "rule_%d_any", rule->state);
    case 2: return qbfc_savitch_name(b, gate, "rule_any_%d", rule->read);
    default: return qbfc_savitch_name(b, gate, "rule_any_any");
    }
}

/* Exactly one rule fires, unless the machine has accepted. */
static void step_rules(qbfc_savitch_state *b, int32_t accepted)
{
    const qbfc_question *q = b->q;
    int32_t taken = accepted;
    for (int rank = 0; rank < 4; rank++) {
        for (size_t i = 0; i < q->rule_count; i++)
            if (step_rank(&q->rules[i]) == rank)
                b->fired[i] = step_match(b, &q->rules[i], taken);
        qbfc_builder_word(b->builder, taken);
        for (size_t i = 0; i < q->rule_count; i++)
            if (step_rank(&q->rules[i]) == rank)
                qbfc_builder_word(b->builder, b->fired[i]);
        taken = qbfc_savitch_name(b, step_end(b, QBFC_ANY), "matched_%d", rank);
    }
    step_require(b, taken);
    for (size_t i = 0; i < q->rule_count; i++)
        if (q->rules[i].next == QBFC_REJECT)
            step_require(b, -b->fired[i]);
}

static int32_t step_moves(qbfc_savitch_state *b, int32_t move)
{
    for (size_t i = 0; i < b->q->rule_count; i++)
        if (b->q->rules[i].move == move)
            qbfc_builder_word(b->builder, b->fired[i]);
    return qbfc_savitch_name(b, step_end(b, QBFC_ANY), move < 0 ? "left" : "right");
}

/* Lists the rules whose field is `special`; or, if that is 0, those that set this bit of it. */
static void step_list(qbfc_savitch_state *b, step_field field, int32_t special, size_t bit)
{
    for (size_t i = 0; i < b->q->rule_count; i++) {
        const qbfc_rule *rule = &b->q->rules[i];
        int32_t value = field == STEP_STATE ? rule->next : rule->write;
        if (special != 0 ? value == special
                         : value >= 0 && ((value + (field == STEP_STATE)) >> bit & 1))
            qbfc_builder_word(b->builder, b->fired[i]);
    }
}

/* The new state, or the symbol written: bits `first` on of a configuration, stored in `out`. */
static void step_update(qbfc_savitch_state *b, int32_t *out, step_field field, size_t first,
                        size_t count)
{
    step_list(b, field, QBFC_WILDCARD, 0);
    int32_t keeps = step_end(b, QBFC_ANY);
    qbfc_savitch_name(b, keeps, field == STEP_STATE ? "keeps_state" : "keeps_symbol");
    for (size_t i = first; i < first + count; i++) {
        const int32_t both[] = {keeps, b->from[i]};
        qbfc_savitch_words(b, both, 2);
        int32_t kept = qbfc_savitch_name_bit(b, step_end(b, QBFC_ALL), "kept", 0, i);
        qbfc_builder_word(b->builder, kept);
        step_list(b, field, 0, i - first);
        out[i] = qbfc_savitch_name_bit(b, step_end(b, QBFC_ANY), "new", 0, i);
    }
}

/* Adds or subtracts one. A carry out of the top bit means that the head has left the window. */
static void step_head(qbfc_savitch_state *b, int32_t left, int32_t right)
{
    const int32_t either[] = {left, right};
    qbfc_savitch_words(b, either, 2);
    int32_t carry = qbfc_savitch_name(b, step_end(b, QBFC_ANY), "moves");
    for (size_t i = b->state_bits; i < b->state_bits + b->head_bits; i++) {
        const int32_t sum[] = {b->from[i], carry, QBFC_XOR};
        qbfc_savitch_words(b, sum, 3);
        b->next[i] = qbfc_savitch_name_bit(b, step_end(b, QBFC_GATE), "new", 0, i);
        const int32_t onward[] = {b->from[i], left, QBFC_XOR, carry, QBFC_AND};
        qbfc_savitch_words(b, onward, 5);
        carry = qbfc_savitch_name_bit(b, step_end(b, QBFC_GATE), "carry", 0, i);
    }
    step_require(b, -carry);
    qbfc_savitch_confine(b, b->next, 0);
}

/* Turns the tape, whose cell 0 has been written. */
static void step_tape(qbfc_savitch_state *b, int32_t left, int32_t right)
{
    size_t first = b->state_bits + b->head_bits;
    size_t size = b->tape_bits;
    const int32_t *tape = b->from + first;
    for (size_t i = 0; i < size; i++) {
        int32_t after = tape[(i + b->symbol_bits) % size];
        int32_t before = tape[(i + size - b->symbol_bits) % size];
        const int32_t term[] = {right, after, left, before, tape[i], QBFC_ITE, QBFC_ITE};
        qbfc_savitch_words(b, term, 7);
        b->next[first + i] =
            qbfc_savitch_name_bit(b, step_end(b, QBFC_GATE), "turned", 0, first + i);
    }
}

void qbfc_savitch_step(qbfc_savitch_state *b)
{
    step_spell(b, b->from, b->state_bits, 0);
    int32_t accepted = qbfc_savitch_name(b, step_end(b, QBFC_ALL), "accepted");
    step_rules(b, accepted);
    qbfc_builder_word(b->builder, accepted);
    step_list(b, STEP_STATE, QBFC_ACCEPT, 0);
    int32_t accepts = qbfc_savitch_name(b, step_end(b, QBFC_ANY), "accepts");

    int32_t left = step_moves(b, -1);
    int32_t right = step_moves(b, 1);
    step_update(b, b->next, STEP_STATE, 0, b->state_bits);
    step_head(b, left, right);
    step_update(b, b->from, STEP_SYMBOL, b->state_bits + b->head_bits, b->symbol_bits);
    step_tape(b, left, right);
    for (size_t i = 0; i < b->width; i++) {
        const int32_t row[] = {b->to[i], -accepts, b->next[i], QBFC_AND, QBFC_IFF, QBFC_ASSERT};
        qbfc_savitch_words(b, row, 6);
    }
}
