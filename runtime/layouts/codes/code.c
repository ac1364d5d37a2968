/* A formula's code is its prefix and its words, spelled out:
 *
 *     1 q           for each variable, q = 1 if it is universal
 *     0
 *     0 s number    for a literal: s = 1 if negative, and its number less one
 *     10            for QBFC_CLAUSE
 *     11 wwww       for the word QBFC_ALL + w; 14 and 15 are kept for later versions
 *
 * A number has just the bits needed for the variables and the gates so far. In the code for
 * `blockwise` the first line is, for each run: n_i ones, a 0, and m_i - 1 in n_i bits. */
#include "layouts/codes/codes.h"

#include <stdlib.h>

enum { CODE_OPERATOR_BITS = 4 };

static unsigned code_number_bits(unsigned long known)
{
    return known == 0 ? 0 : qbfc_bit_length(known - 1);
}

typedef void code_prefix_writer(qbfc_bit_writer *out, const qbfc_formula *f);

static void code_write_variables(qbfc_bit_writer *out, const qbfc_formula *f)
{
    for (unsigned long v = 0; v < f->n; v++)
        qbfc_bits_put(out, 2 + (f->quantifiers[v] == QBFC_FORALL), 2);
}

static void code_write_runs(qbfc_bit_writer *out, const qbfc_formula *f)
{
    mpz_t m;
    mpz_init(m);
    for (qbfc_quantifier_run run = QBFC_BEFORE_RUNS; qbfc_next_run(f, &run);) {
        if (run.quantifier == QBFC_AT_LEAST)
            gmp_sscanf(run.count, "%Zd", m);
        else
            mpz_ui_pow_ui(m, 2, run.quantifier == QBFC_FORALL ? run.size : 0);
        mpz_sub_ui(m, m, 1);
        for (unsigned long k = 0; k < run.size; k++)
            qbfc_bits_put(out, 1, 1);
        qbfc_bits_put(out, 0, 1);
        for (unsigned long k = run.size; k-- > 0;)
            qbfc_bits_put(out, (unsigned long)mpz_tstbit(m, k), 1);
    }
    mpz_clear(m);
}

static void code_write(qbfc_bit_writer *out, const qbfc_formula *f, code_prefix_writer *prefix)
{
    prefix(out, f);
    qbfc_bits_put(out, 0, 1);

    unsigned long known = f->n;
    for (size_t i = 0; i < f->length; i++) {
        int32_t word = f->words[i];
        if (qbfc_is_literal(word)) {
            qbfc_bits_put(out, word < 0, 2);
            qbfc_bits_put(out, (unsigned long)abs(word) - 1, code_number_bits(known));
        } else if (word == QBFC_CLAUSE) {
            qbfc_bits_put(out, 2, 2);
        } else {
            qbfc_bits_put(out, 3, 2);
            qbfc_bits_put(out, (unsigned long)(word - QBFC_ALL), CODE_OPERATOR_BITS);
            known += (unsigned long)qbfc_ends_gate(word);
        }
    }
}

static int code_make(mpz_ptr code, unsigned long *k, const qbfc_formula *f,
                     code_prefix_writer *prefix)
{
    qbfc_bit_writer out = {NULL, 0, 0};
    code_write(&out, f, prefix);
    qbfc_bits_rewind(&out, code);
    code_write(&out, f, prefix);
    *k = out.k;
    return QBFC_OK;
}

int qbfc_formula_encode(mpz_ptr code, unsigned long *k, const qbfc_formula *f)
{
    return code_make(code, k, f, code_write_variables);
}

int qbfc_blockwise_encode(mpz_ptr code, unsigned long *k, const qbfc_formula *f)
{
    return code_make(code, k, f, code_write_runs);
}

static int32_t code_read_word(qbfc_bit_reader *in, unsigned long known)
{
    if (qbfc_bits_get(in, 1) == 0) {
        unsigned long negative = qbfc_bits_get(in, 1);
        unsigned long number = qbfc_bits_get(in, code_number_bits(known)) + 1;
        in->bad |= number > known;
        return negative ? -(int32_t)number : (int32_t)number;
    }
    if (qbfc_bits_get(in, 1) == 0)
        return QBFC_CLAUSE;
    int32_t word = QBFC_ALL + (int32_t)qbfc_bits_get(in, CODE_OPERATOR_BITS);
    in->bad |= word > QBFC_ITE;
    return word;
}

/* Only its last word says whether a row is a list of literals or a term, so both are followed. */
static void code_read_row(qbfc_builder *builder, qbfc_bit_reader *in)
{
    unsigned long known = builder->formula.n + builder->formula.gates;
    long height = 0;
    bool list = true;
    bool term = true;
    for (;;) {
        int32_t word = code_read_word(in, known);
        if (in->bad || builder->status != QBFC_OK)
            return;
        qbfc_builder_word(builder, word);
        if (qbfc_ends_row(word)) {
            in->bad = word == QBFC_GATE || word == QBFC_ASSERT ? !term || height != 1 : !list;
            return;
        }
        if (!qbfc_is_literal(word)) {
            list = false;
            height -= qbfc_arity(word);
        }
        term &= height >= 0 && height < QBFC_DEPTH;
        height++;
    }
}

static int code_read_psi(qbfc_builder *builder, qbfc_bit_reader *in)
{
    while (in->left > 0 && !in->bad && builder->status == QBFC_OK)
        code_read_row(builder, in);
    return in->bad ? (int)QBFC_BAD_ARGUMENT : builder->status;
}

int qbfc_formula_decode(qbfc_builder *builder, mpz_srcptr code, unsigned long k)
{
    qbfc_bit_reader in = qbfc_bits_open(code, k);
    while (qbfc_bits_get(&in, 1) == 1)
        qbfc_builder_variable(builder, qbfc_bits_get(&in, 1) ? QBFC_FORALL : QBFC_EXISTS);
    return code_read_psi(builder, &in);
}

/* A run keeps its count only if it needs it, or would merge with the one before. */
static void code_add_run(qbfc_builder *builder, unsigned long size, mpz_ptr m)
{
    const qbfc_formula *f = &builder->formula;
    mp_bitcnt_t ones = mpz_popcount(m);
    int kind = QBFC_AT_LEAST;
    if (ones == 0)
        kind = QBFC_EXISTS;
    else if (ones == size)
        kind = QBFC_FORALL;
    if (f->n > 0 && f->quantifiers[f->n - 1] == kind)
        kind = QBFC_AT_LEAST;
    for (unsigned long k = 0; k < size; k++)
        qbfc_builder_variable(builder, k > 0 && kind == QBFC_AT_LEAST ? (int)QBFC_SAME_RUN : kind);
    if (kind != QBFC_AT_LEAST || builder->status != QBFC_OK)
        return;
    mpz_add_ui(m, m, 1);
    char *digits = (char *)malloc(mpz_sizeinbase(m, 10) + 2);
    if (digits == NULL)
        builder->status = QBFC_NO_MEMORY;
    else
        qbfc_builder_count(builder, digits, strlen(mpz_get_str(digits, 10, m)));
    free(digits);
}

int qbfc_blockwise_decode(qbfc_builder *builder, mpz_srcptr code, unsigned long k)
{
    qbfc_bit_reader in = qbfc_bits_open(code, k);
    mpz_t m;
    mpz_init(m);
    for (;;) {
        unsigned long size = 0;
        while (qbfc_bits_get(&in, 1) == 1)
            size++;
        mpz_set_ui(m, 0);
        for (unsigned long bit = size; bit-- > 0;)
            if (qbfc_bits_get(&in, 1))
                mpz_setbit(m, bit);
        if (size == 0 || in.bad)
            break;
        code_add_run(builder, size, m);
    }
    mpz_clear(m);
    return code_read_psi(builder, &in);
}
