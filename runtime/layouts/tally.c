/* Many answers in the one number h(1). At t = 1 - 2^-k + s / 2^(k+1):
 *
 *     g = 2^(k+1-e_k) g_(u_k)(s, fold(2^e_k y)),    e_k = 2k + rho_0 + ... + rho_(k-1).
 *
 * The fold is a triangle wave, which takes the earlier answers out of y. The formulas are a list in
 * the file, or an endless series of questions to a Turing machine. */
#include "layouts/layouts.h"

/* Answer k follows answer k - 1 after two guard bits and its own rho. */
static const qbfc_block *tally_after(const qbfc_block *u, unsigned long k, unsigned long *position)
{
    *position += (k > 0 ? 2 : 0) + qbfc_rho(u);
    *position = *position < QBFC_FAR ? *position : QBFC_FAR;
    return u;
}

/* The sum for e_k stops as soon as the block is known to be negligible: |g| < 2^-(e_k + 4). */
static void tally_locate(qbfc_point *p)
{
    unsigned long count = p->layout->endless ? ULONG_MAX : p->program->count;
    unsigned long k = qbfc_take_ones(p, count), position = 0;
    if (k >= count || (p->layout->endless && qbfc_negligible(p, k)))
        return;
    for (unsigned long i = 0; i < k && position < QBFC_FAR; i++)
        if (p->layout->stored_answer(p, i, &position) == NULL ||
            (p->layout->endless && qbfc_negligible(p, position)))
            return;
    unsigned long e = k > 0 ? position + 2 : 0;
    const qbfc_block *u = p->layout->stored_answer(p, k, &position);
    if (u != NULL)
        qbfc_place_block(p, u, e);
}

static unsigned long tally_origin(mpz_ptr start, mpz_srcptr index, unsigned long k)
{
    k = mpz_get_ui(index);
    mpz_ui_pow_ui(start, 2, k);
    mpz_sub_ui(start, start, 1);
    return k;
}

/* The last block that matters is the narrowest. */
static unsigned long tally_seam_bits(const qbfc_program *program, unsigned long m)
{
    return program->series != NULL ? m + 4 : program->count;
}

static const qbfc_block *tally_listed(qbfc_point *p, unsigned long k, unsigned long *position)
{
    return k < p->program->count ? tally_after(qbfc_nth_block(p, k), k, position) : NULL;
}

const qbfc_layout *qbfc_tally(void)
{
    __extension__ static const qbfc_layout layout = {.locate = tally_locate,
                                                     .seam_bits = tally_seam_bits,
                                                     .size = qbfc_crowded_size,
                                                     .naming = QBFC_BY_INDEX,
                                                     .origin = tally_origin,
                                                     .stored_answer = tally_listed};
    return &layout;
}

/* u_k is Savitch's formula for the input W^k and the space S(k). */
static const qbfc_block *tally_posed(qbfc_point *p, unsigned long k, unsigned long *position)
{
    const qbfc_series *series = p->program->series;
    qbfc_question *q = qbfc_pose(p, (long)k + 1);
    if (q == NULL)
        return NULL;
    for (size_t i = 0; i < series->rule_count; i++) {
        const int32_t *fields = series->rules[i];
        qbfc_rule rule = {fields[0], fields[1], fields[2], fields[3], fields[4]};
        qbfc_question_add_rule(q, rule);
    }
    for (size_t i = series->terms; i-- > 0;) {
        mpz_mul_ui(q->space, q->space, k);
        mpz_add_ui(q->space, q->space, series->space[i]);
    }
    for (size_t i = 0; i < k * series->word_length && q->status == QBFC_OK; i++)
        qbfc_question_add_input(q, series->word[i % series->word_length]);
    qbfc_point_fail(p, qbfc_question_finish(q));
    mpz_t n;
    mpz_init(n);
    const qbfc_block *u = tally_after(qbfc_posed_block(p, n), k, position);
    mpz_clear(n);
    return p->status == QBFC_OK ? u : NULL;
}

const qbfc_layout *qbfc_endless_tally(void)
{
    __extension__ static const qbfc_layout layout = {.locate = tally_locate,
                                                     .seam_bits = tally_seam_bits,
                                                     .size = qbfc_crowded_size,
                                                     .naming = QBFC_BY_INDEX,
                                                     .origin = tally_origin,
                                                     .endless = true,
                                                     .stored_answer = tally_posed};
    return &layout;
}
