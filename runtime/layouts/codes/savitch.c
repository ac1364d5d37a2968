/* "From" leads to "to" in 2^k steps if there is a midpoint such that, for both halves, the half's
 * start leads to its end in 2^(k-1). The half is one universal variable and its ends are gates, so
 * a level costs one configuration and one variable more. */
#include "layouts/codes/codes.h"

#include <stdlib.h>

/* The bits that it takes to tell count S things apart. */
static size_t savitch_bits_for(mpz_ptr scratch, mpz_srcptr S, unsigned long count)
{
    mpz_mul_ui(scratch, S, count);
    mpz_sub_ui(scratch, scratch, 1);
    return mpz_sgn(scratch) == 0 ? 0 : mpz_sizeinbase(scratch, 2);
}

/* An accepting run repeats no configuration, and there are at most states S 2^tape_bits of them,
 * which is at most 2^levels. The sizes in *b are right if n fits a word. */
static void savitch_measure(qbfc_savitch_state *b, mpz_ptr n, const qbfc_question *q)
{
    mpz_t tape, levels;
    mpz_inits(tape, levels, (mpz_ptr)NULL);
    b->state_bits = qbfc_bit_length(q->states);
    b->head_bits = savitch_bits_for(tape, q->space, 1);
    b->symbol_bits = qbfc_bit_length(q->symbols - 1);
    mpz_mul_ui(tape, q->space, b->symbol_bits);
    mpz_add_ui(levels, tape, savitch_bits_for(levels, q->space, q->states));
    /* At least one level keeps rho large, so that the amplifier of `expspace` has a positive gain.
     */
    if (mpz_sgn(levels) == 0)
        mpz_set_ui(levels, 1);
    b->tape_bits = mpz_get_ui(tape);
    b->levels = mpz_get_ui(levels);
    b->width = b->state_bits + b->head_bits + b->tape_bits;

    mpz_add_ui(n, tape, b->state_bits + b->head_bits + 1);
    mpz_mul(n, n, levels);
    mpz_add_ui(n, n, b->head_bits);
    mpz_clears(tape, levels, (mpz_ptr)NULL);
}

void qbfc_savitch_variables(mpz_ptr n, const qbfc_question *q)
{
    qbfc_savitch_state b;
    if (qbfc_question_fits(q))
        savitch_measure(&b, n, q);
    else
        mpz_set_ui(n, 0);
}

static void savitch_prefix(qbfc_savitch_state *b)
{
    for (size_t i = 0; i < b->head_bits; i++)
        qbfc_savitch_name_bit(b, qbfc_builder_variable(b->builder, QBFC_EXISTS), "start", 0,
                              b->state_bits + i);
    for (size_t level = b->levels; level > 0; level--) {
        for (size_t i = 0; i < b->width; i++)
            qbfc_savitch_name_bit(b, qbfc_builder_variable(b->builder, QBFC_EXISTS), "mid", level,
                                  i);
        qbfc_savitch_name(b, qbfc_builder_variable(b->builder, QBFC_FORALL), "half%zu", level);
    }
}

/* The window may lie anywhere that holds the input, so the head's first place is existential. */
static void savitch_ends(qbfc_savitch_state *b)
{
    const qbfc_question *q = b->q;
    int32_t one = qbfc_savitch_name(b, qbfc_builder_word(b->builder, QBFC_ALL), "one");
    for (size_t i = 0; i < b->width; i++)
        b->from[i] = b->to[i] = -one;
    b->from[0] = one;
    for (size_t i = 0; i < b->head_bits; i++)
        b->from[b->state_bits + i] = (int32_t)i + 1;
    int32_t *tape = b->from + b->state_bits + b->head_bits;
    for (size_t i = 0; i < q->input_length * b->symbol_bits; i++)
        if (q->input[i / b->symbol_bits] >> i % b->symbol_bits & 1)
            tape[i] = one;
    qbfc_savitch_confine(b, b->from, q->input_length == 0 ? 0 : q->input_length - 1);
}

static int32_t savitch_choose(qbfc_savitch_state *b, int32_t half, int32_t second, int32_t first)
{
    const int32_t term[] = {half, second, first, QBFC_ITE};
    qbfc_savitch_words(b, term, 4);
    return qbfc_builder_word(b->builder, QBFC_GATE);
}

static void savitch_halve(qbfc_savitch_state *b)
{
    int32_t mid = (int32_t)b->head_bits + 1;
    for (size_t level = b->levels; level > 0; level--, mid++) {
        int32_t half = mid + (int32_t)b->width;
        for (size_t i = 0; i < b->width; i++, mid++) {
            b->from[i] = savitch_choose(b, half, mid, b->from[i]);
            qbfc_savitch_name_bit(b, b->from[i], "from", level, i);
            b->to[i] = savitch_choose(b, half, b->to[i], mid);
            qbfc_savitch_name_bit(b, b->to[i], "to", level, i);
        }
    }
}

/* The step has a gate for each rule, at most three for each bit, and a few more. */
static bool savitch_is_too_large(qbfc_savitch_state *b)
{
    mpz_t n;
    mpz_init(n);
    savitch_measure(b, n, b->q);
    bool large = mpz_cmp_ui(n, QBFC_MAX_VARIABLES) > 0 ||
                 (2 * b->levels + 3) * b->width + b->q->rule_count + 16 > QBFC_MAX_GATES;
    mpz_clear(n);
    return large;
}

/* With `levels`, it builds only that many, and stores how many there should be. */
static int savitch_build(qbfc_builder *builder, const qbfc_question *q, const qbfc_namer *namer,
                         size_t *levels)
{
    if (!qbfc_question_fits(q)) {
        qbfc_builder_word(builder, QBFC_CLAUSE);
        return builder->status;
    }
    qbfc_savitch_state b;
    b.builder = builder;
    b.q = q;
    b.namer = namer;
    if (savitch_is_too_large(&b))
        return qbfc_past_limit("the variables, gates and length of a Turing machine's formula");
    if (levels != NULL) {
        size_t all = b.levels;
        b.levels = *levels;
        *levels = all;
    }
    b.from = (int32_t *)calloc(3 * b.width + q->rule_count, sizeof *b.from);
    if (b.from == NULL)
        return QBFC_NO_MEMORY;
    b.to = b.from + b.width;
    b.next = b.to + b.width;
    b.fired = b.next + b.width;
    savitch_prefix(&b);
    savitch_ends(&b);
    savitch_halve(&b);
    qbfc_savitch_step(&b);
    free(b.from);
    return builder->status;
}

int qbfc_savitch(qbfc_builder *builder, const qbfc_question *q, const qbfc_namer *namer)
{
    return savitch_build(builder, q, namer, NULL);
}

int qbfc_savitch_sample(qbfc_builder *builder, const qbfc_question *q, size_t *levels)
{
    return savitch_build(builder, q, NULL, levels);
}
