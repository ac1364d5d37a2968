/* The small functions that qbfc/generated.h declares, and what the runtime shares with the exports
 * of a generated file. They are in line, so that the file's constants fold away. */
#ifndef QBFC_INLINE_H
#define QBFC_INLINE_H

#include "qbfc.h"
#include "qbfc/generated.h"

#include <string.h>

/* An invariant. It is checked only in a build with -DQBFC_CHECKED, such as `make sanitize`. */
#ifdef QBFC_CHECKED
#define qbfc_assert(condition) assert(condition)
#else
#define qbfc_assert(condition) ((void)(0 && (condition)))
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* ---- Formulas. Stored codes spell these values, so none of them changes. ---- */

/* psi is an array of words, in rows. Variables are numbered 1 ... n, outermost first, so that the
 * paper's x_k is number n + 1 - k; the gates follow from n + 1, in the order of their rows. A
 * literal is such a number or its negative, and refers only to earlier gates. psi is true when
 * every CLAUSE row and every ASSERT row is. */
enum {
    QBFC_CLAUSE = 0,       /* literals, then this: one of them must be true */
    QBFC_ALL = 0x7fffff00, /* literals, then this: the next gate is their conjunction */
    QBFC_ANY,              /* literals, then this: the next gate is their disjunction */
    QBFC_GATE,             /* a postfix term, then this: it is the next gate */
    QBFC_ASSERT,           /* a postfix term, then this: it must be true */
    /* A postfix term is made of literals and these, and never stacks more than QBFC_DEPTH. */
    QBFC_FALSE,
    QBFC_TRUE,
    QBFC_NOT,
    QBFC_AND,
    QBFC_OR,
    QBFC_XOR,
    QBFC_IFF,
    QBFC_IMPLIES, /* a, b: a -> b */
    QBFC_IMPLIED, /* a, b: a <- b */
    QBFC_ITE      /* condition, then, else */
};
enum { QBFC_DEPTH = 64 };
/* A block with a count is QBFC_AT_LEAST for its outermost variable, then QBFC_SAME_BLOCK. */
enum { QBFC_EXISTS, QBFC_FORALL, QBFC_AT_LEAST, QBFC_SAME_BLOCK };

/* ---- Columns and digits ---- */

/* For k >= 64, and a `wide` that may be NULL. */
QBFC_INTERNAL __attribute__((pure)) bool qbfc_high_bit(mpz_srcptr wide, unsigned long k);

/* For a known k it has no branch, of which thousands would take a compiler minutes. */
QBFC_INLINE bool qbfc_bit(qbfc_natural T, unsigned long k)
{
    if (k < 64)
        return T.low >> k & 1;
    if (!__builtin_constant_p(k))
        return T.wide != NULL && mpz_getlimbn(T.wide, (long)(k / 64)) >> k % 64 & 1;
    return qbfc_high_bit(T.wide, k);
}

QBFC_INLINE unsigned long qbfc_trailing_zeros(qbfc_natural T)
{
    if (T.low != 0)
        return (unsigned long)__builtin_ctzl(T.low);
    return T.wide != NULL ? mpz_scan1(T.wide, 0) : ULONG_MAX;
}

QBFC_INLINE bool qbfc_equals(qbfc_natural Y, uint64_t value)
{
    return Y.wide == NULL && Y.low == value;
}

QBFC_INLINE unsigned qbfc_bit_length(unsigned long x)
{
    return x == 0 ? 0 : 64 - (unsigned)__builtin_clzl(x);
}

/* ---- Blocks ---- */

/* Row j of a table with a row for each block of quantifiers. */
typedef struct qbfc_row {
    unsigned long zeros;    /* s_j: it is active where T ends in that many */
    unsigned long position; /* d_j: its digit has the weight 2^-d_j */
    unsigned long width;    /* of that digit: n_j + 1 bits */
    mpz_t threshold;        /* m_j */
} qbfc_row;

enum { QBFC_UNREAD = 0, QBFC_READ = 1 };

/* Reads a block's rows, once, whichever threads call. Returns a status. */
QBFC_INTERNAL int qbfc_read_block(const qbfc_block *u);

QBFC_INLINE bool qbfc_is_read(const qbfc_block *u)
{
    return __atomic_load_n(&u->derived->state, __ATOMIC_ACQUIRE) == QBFC_READ;
}

/* As qbfc_read_block, but without its lock once the block is read. */
QBFC_INLINE int qbfc_block_ready(const qbfc_block *u)
{
    return __builtin_expect(qbfc_is_read(u), 1) ? (int)QBFC_OK : qbfc_read_block(u);
}

QBFC_INLINE unsigned long qbfc_position(const qbfc_block *u, unsigned long j)
{
    qbfc_assert(j <= u->P);
    if (u->order > 1)
        return u->derived->rows[j].position;
    unsigned long d;
    return __builtin_mul_overflow(j, u->log2_B, &d) || d > QBFC_FAR ? QBFC_FAR : d;
}

QBFC_INLINE unsigned long qbfc_rho(const qbfc_block *u)
{
    return qbfc_position(u, u->P);
}

QBFC_INLINE bool qbfc_is_forall(const qbfc_block *u, unsigned long i)
{
    qbfc_assert(qbfc_is_read(u) && i >= 1 && i <= u->n);
    return u->derived->formula.quantifiers[u->n - i] == QBFC_FORALL;
}

QBFC_INLINE unsigned long qbfc_row_zeros(const qbfc_block *u, unsigned long j)
{
    qbfc_assert(u->derived->rows != NULL && j <= u->P);
    return u->derived->rows[j].zeros;
}

QBFC_INLINE unsigned long qbfc_row_of(const qbfc_block *u, unsigned long k)
{
    qbfc_assert(k >= 1 && k <= u->n);
    return u->derived->row_of[k];
}

/* Y has n_j + 1 bits. If the highest is set, Y must be exactly 2^n_j. */
QBFC_INLINE bool qbfc_meets_threshold(const qbfc_block *u, unsigned long j, qbfc_natural Y)
{
    qbfc_assert(j >= 1 && j < u->P);
    const qbfc_row *row = &u->derived->rows[j];
    if (qbfc_bit(Y, row->width - 1))
        return qbfc_trailing_zeros(Y) == row->width - 1;
    if (Y.wide != NULL)
        return mpz_cmp(Y.wide, row->threshold) >= 0;
    return mpz_size(row->threshold) == 1 && Y.low >= mpz_getlimbn(row->threshold, 0);
}

/* ---- psi ---- */

QBFC_INLINE qbfc_bit_pair qbfc_xor_of_bits(unsigned long first, unsigned long second)
{
    qbfc_bit_pair pair = {first, second};
    return pair;
}

/* No column has a bit as high as this. */
#define QBFC_NO_BIT UINT32_MAX

QBFC_INLINE qbfc_bit_pair qbfc_one_bit(unsigned long k)
{
    return qbfc_xor_of_bits(k, QBFC_NO_BIT);
}

QBFC_INLINE bool qbfc_value_in(qbfc_natural T, qbfc_bit_pair bits)
{
    if (__builtin_constant_p(bits.second) && bits.second == QBFC_NO_BIT)
        return qbfc_bit(T, bits.first);
    return qbfc_bit(T, bits.first) ^ qbfc_bit(T, bits.second);
}

QBFC_INLINE void qbfc_assign(const qbfc_block *u, unsigned char *values, unsigned long k, bool x)
{
    qbfc_assert(k >= 1 && k <= u->n);
    values[u->n + 1 - k] = x;
}

/* What qbfc_psi_from_rows computes, without a fast path. */
QBFC_INTERNAL int qbfc_plain_psi(const qbfc_block *u, qbfc_natural T,
                                 qbfc_bit_pair (*x)(unsigned long k));

/* ---- Cells ---- */

QBFC_INLINE void qbfc_read_digit(qbfc_cell *c, unsigned long position, unsigned long width)
{
    c->read_digit(c, position, width);
}

QBFC_INLINE void qbfc_cell_init(qbfc_cell *c, const qbfc_block *u,
                                void (*read_digit)(qbfc_cell *, unsigned long, unsigned long))
{
    const qbfc_cell fresh = {u, {0, NULL}, {0, NULL}, {0, NULL}, false, 0, 0, 0, read_digit};
    *c = fresh;
}

/* ---- Doubles. They are told apart by their bits, which -ffast-math cannot assume away. ---- */

QBFC_INLINE uint64_t qbfc_bits_of(double x)
{
    uint64_t bits;
    memcpy(&bits, &x, sizeof bits);
    return bits;
}

QBFC_INLINE bool qbfc_is_nan(double x)
{
    return qbfc_bits_of(x) << 1 > 0x7ffUL << 53;
}

QBFC_INLINE bool qbfc_is_finite(double x)
{
    return qbfc_bits_of(x) << 1 < 0x7ffUL << 53;
}

/* x, but +0 for -0. Adding 0 would not do when rounding downward, or under -ffast-math. */
QBFC_INLINE double qbfc_unsigned_zero(double x)
{
    uint64_t bits = qbfc_bits_of(x);
    bits = bits << 1 == 0 ? 0 : bits;
    memcpy(&x, &bits, sizeof x);
    return x;
}

QBFC_INLINE double qbfc_power_of_2(long e)
{
    qbfc_assert(e >= -1022 && e <= 1023);
    uint64_t bits = (uint64_t)(e + 1023) << 52;
    double power;
    memcpy(&power, &bits, sizeof power);
    return power;
}

/* Quicker ways to some of a machine's entries. Each may be NULL, and those that return a truth
 * value return false to leave the case to the plain path. */
typedef struct qbfc_fast_path {
    double (*g)(double t, double y);
    void (*g_array)(double *out, const double *t, const double *y, size_t count);
    bool (*derivative)(double *out, double t, double y, bool in_t);
    bool (*g_mpfr)(const qbfc_machine *machine, mpfr_ptr out, int *ternary, mpfr_srcptr t,
                   mpfr_srcptr y, mpfr_rnd_t rnd);
} qbfc_fast_path;

/* The command line of a generated program. */
#if !(defined QBFC_STANDALONE && (defined QBFC_NO_MAIN || defined QBFC_PLAIN))
QBFC_INTERNAL int qbfc_main(const qbfc_machine *machine, int argc, char **argv);
#endif

#ifdef __cplusplus
}
#endif

#endif
