/* The record that g_u fills in, and what psi, G_u and g_u are written with. It is all in line, so
 * that a file's constants fold away in its path for doubles. Part of qbfc/program.h. */
#ifndef QBFC_CELL_H
#define QBFC_CELL_H

#include <stdlib.h>
#include <string.h>

#ifdef __cplusplus
extern "C" {
#endif

/* g_u = 2^exponent S'(theta) ((1 - w) G_here + w G_next), where t = (T + theta) / 2^Q. The oracle
 * machine, MPFR, doubles, enclosures, pieces and derivatives only round or bound this. */
struct qbfc_cell {
    const qbfc_block *u;
    qbfc_natural T;
    /* From qbfc_read_digit. Y and next_Y = Y + 1 are taken modulo 2^width. */
    qbfc_natural Y, next_Y;
    bool on_ramp; /* w > 0 */
    /* From g_u. */
    long exponent;
    int G_here, G_next;
    int status; /* a failure goes here, never into G's value */

    /* Whoever holds theta and y exactly reads the digit, and keeps w. NULL: see qbfc/doubles.h. */
    void (*read)(qbfc_cell *c, unsigned long position, unsigned long width);
    double theta, y;
    const double *slope; /* the sine's S'(theta), where an array has worked it out; or NULL */
};

/* clang-format off */
#define QBFC_FRESH_CELL(u, read, slope)                                                            \
    {u, {0, NULL}, {0, NULL}, {0, NULL}, false, 0, 0, 0, QBFC_OK, read, 0, 0, slope}
/* clang-format on */

/* ---- For the table ---- */

/* For k >= 64, and a `wide` that may be NULL. */
QBFC_API __attribute__((pure)) bool qbfc_high_bit(mpz_srcptr wide, unsigned long k);

/* T_k. For a known k it has no branch, of which thousands would take a compiler minutes. */
QBFC_IN_LINE bool qbfc_bit(qbfc_natural T, unsigned long k)
{
    if (k < 64)
        return T.low >> k & 1;
    if (!__builtin_constant_p(k))
        return T.wide != NULL && mpz_getlimbn(T.wide, (long)(k / 64)) >> k % 64 & 1;
    return qbfc_high_bit(T.wide, k);
}

/* The zero bits that T ends in; ULONG_MAX, which is odd, for T = 0. */
QBFC_IN_LINE unsigned long qbfc_zeros_of(qbfc_natural T)
{
    return T.low ? (unsigned long)__builtin_ctzl(T.low) : T.wide ? mpz_scan1(T.wide, 0) : ULONG_MAX;
}

/* T as GMP's type. `room` holds it, and like *T must last while it is in use. */
QBFC_IN_LINE mpz_srcptr qbfc_as_mpz(mpz_ptr room, const qbfc_natural *T)
{
    return T->wide ? T->wide : mpz_roinit_n(room, &T->low, 1);
}

/* Whether Q_i is universal. */
QBFC_IN_LINE bool qbfc_is_forall(const qbfc_block *u, unsigned long i)
{
    return u->derived->formula.quantifiers[u->n - i] == QBFC_FORALL;
}

/* Beyond every exponent range, and every y. Positions stop growing here. */
#define QBFC_FAR (7UL << 60)

/* d_j: row j's digit has the weight 2^-d_j, which is B^-j unless the order is raised. */
QBFC_IN_LINE unsigned long qbfc_position(const qbfc_block *u, unsigned long j)
{
    unsigned long d;
    if (u->order > 1)
        return u->derived->rows[j].position;
    return __builtin_mul_overflow(j, u->log2_B, &d) || d > QBFC_FAR ? QBFC_FAR : d;
}

/* With a row for each block of quantifiers: s_j, and x_k's row. */
QBFC_IN_LINE unsigned long qbfc_row_zeros(const qbfc_block *u, unsigned long j)
{
    return u->derived->rows[j].zeros;
}

QBFC_IN_LINE unsigned long qbfc_row_of(const qbfc_block *u, unsigned long k)
{
    return u->derived->row_of[k];
}

/* Whether m_j <= Y <= 2^(n_j), for a Y of n_j + 1 bits. */
QBFC_IN_LINE bool qbfc_is_enough(const qbfc_block *u, unsigned long j, qbfc_natural Y)
{
    const qbfc_row *row = &u->derived->rows[j];
    if (qbfc_bit(Y, row->width - 1))
        return qbfc_zeros_of(Y) == row->width - 1;
    return Y.wide ? mpz_cmp(Y.wide, row->threshold) >= 0
                  : mpz_size(row->threshold) == 1 && Y.low >= mpz_getlimbn(row->threshold, 0);
}

/* The user's table at row i and column T' >> shift, where T' is T, or 2^Q - 1 - T if `backwards`.
 * If that is not -1, 0 or 1, the cell fails. */
QBFC_API int qbfc_users_step(qbfc_cell *c, int (*table)(unsigned long, mpz_srcptr, unsigned),
                             unsigned long i, qbfc_natural T, bool backwards, unsigned long shift,
                             unsigned Y);

/* ---- For psi ---- */

/* psi from its rows. values[v] is variable v, and there is room for the gates after them. */
QBFC_API bool qbfc_run_rows(const qbfc_formula *f, unsigned char *values);

/* The same for plain clauses, where truth[v] is variable v, and truth[-v] its negation. */
QBFC_API bool qbfc_run_groups(const int32_t *groups, const unsigned char *truth);

/* psi from the rows that the runtime has read, with x_k = x(u, T, k). */
QBFC_IN_LINE int qbfc_psi_from_rows(const qbfc_block *u, qbfc_natural T, qbfc_variable *x)
{
    const qbfc_formula *f = &u->derived->formula;
    const int32_t *groups = u->derived->groups;
    unsigned char few[16384];
    size_t n = f->n, count = 2 * n + 1 + f->gates;
    unsigned char *room = count <= sizeof few ? few : (unsigned char *)malloc(count);
    if (room == NULL)
        return -1;
    mpz_t view, copy = {*qbfc_as_mpz(view, &T)}; /* which the stores below cannot touch */
    qbfc_natural column = {T.low, copy};
    unsigned char *truth = room + n;
    for (size_t k = 1; k <= n; k++) {
        bool value = x(u, column, k);
        truth[n + 1 - k] = value;
        room[k - 1] = !value;
    }
    bool holds = groups != NULL ? qbfc_run_groups(groups, truth) : qbfc_run_rows(f, truth);
    if (room != few)
        free(room);
    return holds;
}

/* Tables for clauses, at a column of one word. The masks follow this struct: for each four
 * variables and each of their values, `words` words with a bit for each clause that this satisfies.
 */
struct qbfc_sieve {
    uint64_t variables[8][256]; /* by each byte of T: its share of x_1 ... x_64 */
    size_t words;
};

QBFC_IN_LINE unsigned long qbfc_sieve_nibbles(const qbfc_block *u)
{
    return u->n == 0 ? 1 : u->n < 64 ? (u->n + 3) / 4 : 16;
}

QBFC_IN_LINE int qbfc_sift(const struct qbfc_sieve *s, const qbfc_block *u, uint64_t T)
{
    typedef uint64_t pair __attribute__((vector_size(16), aligned(8), may_alias));
    const uint64_t *masks = (const uint64_t *)(s + 1);
    size_t words = s->words;
    uint64_t x = 0, satisfied = 0;
#pragma GCC unroll 8
    for (unsigned long i = 0; i < 8; i++)
        x ^= 8 * i < u->Q ? s->variables[i][T >> 8 * i & 255] : 0;
    if (__builtin_expect(words == 1, 1)) {
#pragma GCC unroll 16
        for (unsigned long i = 0; i < 16; i++)
            satisfied |= i < qbfc_sieve_nibbles(u) ? masks[16 * i + (x >> 4 * i & 15)] : 0;
        return satisfied == ~0UL;
    }
    const uint64_t *rows[16];
    for (unsigned long i = 0; i < qbfc_sieve_nibbles(u); i++)
        satisfied |= *(rows[i] = masks + (16 * i + (x >> 4 * i & 15)) * words);
    for (size_t w = 1; w < words && satisfied == ~0UL; w += 4) {
        pair first = {0, 0}, second = {0, 0};
        for (unsigned long i = 0; i < qbfc_sieve_nibbles(u); i++) {
            first |= *(const pair *)(rows[i] + w);
            second |= *(const pair *)(rows[i] + w + 2);
        }
        satisfied = (first & second)[0] & (first & second)[1];
    }
    return satisfied == ~0UL;
}

/* psi(u, T), or the same from the tables that the runtime has derived from its rows. */
QBFC_IN_LINE int qbfc_holds(qbfc_psi *psi, qbfc_cell *c, qbfc_natural T)
{
    const struct qbfc_sieve *sieve = c->u->derived->sieve;
    if (__builtin_expect(sieve != NULL && T.wide == NULL, 1))
        return qbfc_sift(sieve, c->u, T.low);
    int holds = psi(c->u, T);
    if (holds < 0)
        c->status = QBFC_NO_MEMORY;
    return holds > 0;
}

/* ---- For g_u ---- */

/* 2^e, for |e| <= 1022. */
QBFC_IN_LINE double qbfc_power_of_2(long e)
{
    uint64_t bits = (uint64_t)(e + 1023) << 52;
    double power;
    memcpy(&power, &bits, sizeof power);
    return power;
}

/* With z = clamp(y, -1, 1) 2^position:  Y = floor(z + 1/4),  w = max(0, 2 (z - Y) - 1/2).
 * Without a reader, |y| < 1, and only a z within 1/4 of a word is taken. There z - Y is exact. */
QBFC_IN_LINE void qbfc_read_digit(qbfc_cell *c, unsigned long position, unsigned long width)
{
    if (c->read != NULL) {
        c->read(c, position, width);
        return;
    }
    double z = c->y * qbfc_power_of_2(position < 1022 ? (long)position : 1022);
    long Y = __builtin_fabs(z) < 0x1p62 ? (long)(z + 0.5) : 0;
    if (__builtin_expect(position > 1022 || __builtin_fabs(z - (double)Y) > 0.25, 0))
        c->status = QBFC_NOT_APPLICABLE;
    c->Y.low = (uint64_t)Y & ((1UL << width) - 1);
}

#ifdef __cplusplus
}
#endif

#endif
