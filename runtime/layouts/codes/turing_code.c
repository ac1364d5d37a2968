/* A question's code:
 *
 *     1 state read write move next    for each rule, in ascending order
 *     0
 *     symbol                          for each cell of the input, and then the wildcard
 *     S                               in binary without leading zeros, to the end of the string
 *
 * A move is 00 to stay, 01 for left and 10 for right; 11 is kept for later versions. The other
 * fields are in Elias's gamma code, shifted so that the least value of each is 1. */
#include "layouts/codes/codes.h"

static void gamma_put(qbfc_bit_writer *out, int32_t value, int32_t least)
{
    unsigned long x = (unsigned long)(value - least) + 1;
    qbfc_bits_put(out, x, 2 * qbfc_bit_length(x) - 1);
}

static int32_t gamma_get(qbfc_bit_reader *in, int32_t least)
{
    unsigned zeros = 0;
    while (!in->bad && qbfc_bits_get(in, 1) == 0)
        in->bad |= 1L << ++zeros > QBFC_TURING_NAMES;
    long value = (long)((1UL << zeros) + qbfc_bits_get(in, zeros)) - 1 + least;
    in->bad |= value >= QBFC_TURING_NAMES;
    return in->bad ? least : (int32_t)value;
}

static void question_write(qbfc_bit_writer *out, const qbfc_question *q)
{
    for (size_t i = 0; i < q->rule_count; i++) {
        const qbfc_rule *rule = &q->rules[i];
        qbfc_bits_put(out, 1, 1);
        gamma_put(out, rule->state, QBFC_WILDCARD);
        gamma_put(out, rule->read, QBFC_WILDCARD);
        gamma_put(out, rule->write, QBFC_WILDCARD);
        qbfc_bits_put(out, rule->move > 0, 1);
        qbfc_bits_put(out, rule->move < 0, 1);
        gamma_put(out, rule->next, QBFC_REJECT);
    }
    qbfc_bits_put(out, 0, 1);
    for (size_t i = 0; i < q->input_length; i++)
        gamma_put(out, q->input[i], QBFC_WILDCARD);
    gamma_put(out, QBFC_WILDCARD, QBFC_WILDCARD);
}

int qbfc_question_encode(mpz_ptr code, unsigned long *k, const qbfc_question *q)
{
    qbfc_bit_writer out = {NULL, 0, 0};
    question_write(&out, q);
    out.written += mpz_sgn(q->space) == 0 ? 0 : mpz_sizeinbase(q->space, 2);
    qbfc_bits_rewind(&out, code);
    question_write(&out, q);
    mpz_add(code, code, q->space);
    *k = out.k;
    return QBFC_OK;
}

static void question_read_rule(qbfc_question *q, qbfc_bit_reader *in)
{
    qbfc_rule rule;
    rule.state = gamma_get(in, QBFC_WILDCARD);
    rule.read = gamma_get(in, QBFC_WILDCARD);
    rule.write = gamma_get(in, QBFC_WILDCARD);
    unsigned long move = qbfc_bits_get(in, 2);
    rule.move = (move == 2) - (move == 1);
    rule.next = gamma_get(in, QBFC_REJECT);
    in->bad |= move == 3;
    in->bad |= q->rule_count > 0 && qbfc_rule_order(&q->rules[q->rule_count - 1], &rule) >= 0;
    qbfc_question_add_rule(q, rule);
}

int qbfc_question_decode(qbfc_question *q, mpz_srcptr code, unsigned long k)
{
    qbfc_bit_reader in = qbfc_bits_open(code, k);
    while (qbfc_bits_get(&in, 1) == 1)
        question_read_rule(q, &in);
    for (int32_t symbol; (symbol = gamma_get(&in, QBFC_WILDCARD)) != QBFC_WILDCARD;)
        qbfc_question_add_input(q, symbol);
    if (in.bad || (in.left > 0 && !mpz_tstbit(code, in.left - 1)))
        return QBFC_BAD_ARGUMENT;
    mpz_fdiv_r_2exp(q->space, code, in.left);
    return q->status;
}
