/* Writing and reading a bit string that is held as the number it spells, first bit highest. */
#ifndef QBFC_FORMULA_BITS_H
#define QBFC_FORMULA_BITS_H

#include "qbfc/program.h"

static inline unsigned qbfc_bit_length(unsigned long x)
{
    return x == 0 ? 0 : 64 - (unsigned)__builtin_clzl(x);
}

/* A bit's place depends on how many follow it, so a string is written twice: first with no `code`,
 * to measure it, and again after qbfc_bits_rewind. */
typedef struct {
    mpz_ptr code;
    unsigned long k, written;
} qbfc_bit_writer;

static inline void qbfc_bits_rewind(qbfc_bit_writer *out, mpz_ptr code)
{
    mpz_set_ui(code, 0);
    out->code = code;
    out->k = out->written;
    out->written = 0;
}

static inline void qbfc_bits_put(qbfc_bit_writer *out, unsigned long value, unsigned width)
{
    while (width-- > 0) {
        out->written++;
        if (out->code != NULL && (value >> width & 1))
            mpz_setbit(out->code, out->k - out->written);
    }
}

/* Like a stream, it stays `bad` once it was read past its end, or its owner has found a fault. */
typedef struct {
    mpz_srcptr code;
    unsigned long left;
    int bad;
} qbfc_bit_reader;

static inline qbfc_bit_reader qbfc_bits_open(mpz_srcptr code, unsigned long k)
{
    qbfc_bit_reader in = {code, k, mpz_sgn(code) < 0 || mpz_sizeinbase(code, 2) > k};
    return in;
}

/* 0 from a bad reader. */
static inline unsigned long qbfc_bits_get(qbfc_bit_reader *in, unsigned width)
{
    unsigned long value = 0;
    in->bad |= width > in->left;
    while (!in->bad && width-- > 0)
        value = 2 * value + (unsigned long)mpz_tstbit(in->code, --in->left);
    return value;
}

#endif
