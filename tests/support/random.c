#include "random.h"

#include <stdlib.h>

static _Thread_local uint64_t counter;

void random_seed(uint64_t seed)
{
    counter = seed << 32;
}

/* A counter, stirred by three rounds of multiplying and folding the high half down. */
static uint64_t random_word(void)
{
    uint64_t x = ++counter;
    for (int round = 0; round < 3; round++) {
        x *= 0x9e3779b97f4a7c15;
        x ^= x >> 32;
    }
    return x;
}

unsigned long random_below(unsigned long bound)
{
    return random_word() % bound;
}

void random_bits(mpz_ptr out, unsigned long bits)
{
    mpz_set_ui(out, 0);
    for (unsigned long done = 0; done < bits; done += 64) {
        mpz_mul_2exp(out, out, 64);
        mpz_add_ui(out, out, random_word());
    }
    mpz_fdiv_r_2exp(out, out, bits);
}

static void random_prefix(qbfc_builder *builder, unsigned long n)
{
    qbfc_builder_init(builder);
    while (n-- > 0)
        qbfc_builder_variable(builder, random_below(3) == 0 ? QBFC_FORALL : QBFC_EXISTS);
}

static void random_literals(qbfc_builder *builder, size_t count)
{
    unsigned long known = builder->formula.n + builder->formula.gates;
    while (known > 0 && count-- > 0) {
        int32_t number = (int32_t)(1 + random_below(known));
        qbfc_builder_word(builder, random_below(2) ? number : -number);
    }
}

void random_clauses(qbfc_builder *builder, unsigned long n, size_t clauses, size_t width)
{
    random_prefix(builder, n);
    while (clauses-- > 0) {
        random_literals(builder, width);
        qbfc_builder_word(builder, QBFC_CLAUSE);
    }
}

static void random_term(qbfc_builder *builder, int depth)
{
    if (builder->formula.n > 0 && (depth == 0 || random_below(4) == 0)) {
        random_literals(builder, 1);
        return;
    }
    unsigned long choices = depth == 0 ? 2 : QBFC_ITE - QBFC_FALSE + 1;
    int32_t word = QBFC_FALSE + (int32_t)random_below(choices);
    for (int i = 0; i < qbfc_arity(word); i++)
        random_term(builder, depth - 1);
    qbfc_builder_word(builder, word);
}

void random_circuit(qbfc_builder *builder, unsigned long n, size_t gates)
{
    random_prefix(builder, n);
    while (gates-- > 0) {
        int32_t end = QBFC_ALL + (int32_t)random_below(3);
        if (end == QBFC_GATE)
            random_term(builder, 2);
        else
            random_literals(builder, random_below(4));
        qbfc_builder_word(builder, end);
    }
    if (random_below(2)) {
        random_literals(builder, 4);
        qbfc_builder_word(builder, QBFC_CLAUSE);
    }
    random_term(builder, 3);
    qbfc_builder_word(builder, QBFC_ASSERT);
}

static int plain_operator(int32_t word, const unsigned char *x)
{
    switch (word) {
    case QBFC_NOT: return !x[0];
    case QBFC_AND: return x[0] && x[1];
    case QBFC_OR: return x[0] || x[1];
    case QBFC_XOR: return x[0] != x[1];
    case QBFC_IFF: return x[0] == x[1];
    case QBFC_IMPLIES: return x[0] <= x[1];
    case QBFC_IMPLIED: return x[0] >= x[1];
    case QBFC_ITE: return x[0] ? x[1] : x[2];
    default: return word == QBFC_TRUE;
    }
}

int plain_psi(const qbfc_formula *f, const unsigned char *values)
{
    unsigned char *gates = calloc(f->gates + f->length + 3, 1);
    if (gates == NULL)
        abort();
    unsigned char *stack = gates + f->gates;
    size_t defined = 0, height = 0;
    int holds = 1;
    for (size_t i = 0; i < f->length && holds; i++) {
        int32_t word = f->words[i];
        if (qbfc_is_literal(word)) {
            size_t index = (size_t)abs(word) - 1;
            stack[height++] = (index < f->n ? values[index] : gates[index - f->n]) == (word > 0);
        } else if (!qbfc_ends_row(word)) {
            height -= (size_t)qbfc_arity(word);
            stack[height] = (unsigned char)plain_operator(word, stack + height);
            height++;
        } else {
            size_t true_ones = 0;
            for (size_t k = 0; k < height; k++)
                true_ones += stack[k];
            int value = word == QBFC_ALL ? true_ones == height : true_ones > 0;
            if (qbfc_ends_gate(word))
                gates[defined++] = (unsigned char)value;
            else
                holds = value;
            height = 0;
        }
    }
    free(gates);
    return holds;
}

int plain_truth(const qbfc_formula *f, unsigned char *values, unsigned long fixed)
{
    if (fixed == f->n)
        return plain_psi(f, values);
    values[fixed] = 0;
    int first = plain_truth(f, values, fixed + 1);
    if (first == (f->quantifiers[fixed] == QBFC_EXISTS))
        return first;
    values[fixed] = 1;
    return plain_truth(f, values, fixed + 1);
}

void random_clauses_that_are(qbfc_builder *builder, int truth, unsigned long n, size_t width)
{
    unsigned char values[16];
    for (;; qbfc_builder_clear(builder)) {
        random_clauses(builder, n, n, width);
        if (plain_truth(&builder->formula, values, 0) == truth)
            return;
    }
}

int count_models(mpz_ptr count, const qbfc_formula *f, mpz_srcptr T, qbfc_effort *effort)
{
    unsigned char *values = calloc(f->n + 1, 1);
    int status =
        values != NULL ? qbfc_count_below(count, f, values, 0, f->n, T, effort) : QBFC_NO_MEMORY;
    free(values);
    return status;
}
