/* What a generated file writes its machine with. The file has psi, G_u, g_u and the oracle machine;
 * the functions here do the arithmetic on exact numbers that those leave to the runtime. The small
 * ones are in line, so that the file's constants fold away. */
#ifndef QBFC_GENERATED_H
#define QBFC_GENERATED_H

#include "qbfc.h"

#include <assert.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

#define QBFC_UNUSED __attribute__((unused))
#define QBFC_NOINLINE __attribute__((noinline))
#define QBFC_INLINE static inline __attribute__((always_inline, unused))

/* Every machine calls a function that is stamped. The linker knows it by a name that has the
 * interface's number in it, so an object file of another release fails to link. */
#ifdef QBFC_STANDALONE
#define QBFC_INTERNAL static QBFC_UNUSED
#define QBFC_STAMPED(name)
#else
#define QBFC_INTERNAL extern __attribute__((visibility("hidden")))
#define QBFC_STAMPED(name) QBFC_STAMP(name, QBFC_INTERFACE)
#define QBFC_STAMP(name, number) QBFC_STAMP_AS_IS(name, number)
#define QBFC_STAMP_AS_IS(name, number) __asm__(#name "_" #number "_or_generate_the_file_again")
#endif

/* An invariant. It is checked only in a build with -DQBFC_CHECKED, such as `make sanitize`. */
#ifdef QBFC_CHECKED
#define qbfc_assert(condition) assert(condition)
#else
#define qbfc_assert(condition) ((void)(0 && (condition)))
#endif

#ifdef __cplusplus
#pragma GCC diagnostic ignored "-Wmissing-field-initializers"
#define QBFC_EXTERN extern "C"
extern "C" {
#else
#define QBFC_EXTERN extern
#endif

/* ---- Columns and digits ---- */

/* A column number T or a digit Y, of any length. */
typedef struct qbfc_natural {
    uint64_t low;    /* its last 64 bits */
    mpz_srcptr wide; /* all of it, or NULL if there are no more */
} qbfc_natural;

/* For k >= 64, and a `wide` that may be NULL. */
QBFC_INTERNAL __attribute__((pure)) bool qbfc_high_bit(mpz_srcptr wide, unsigned long k);

/* T_k, which is the bit of weight 2^k. For a known k this has no branch, because thousands of
 * branches would take a compiler minutes. */
QBFC_INLINE bool qbfc_bit(qbfc_natural T, unsigned long k)
{
    if (k < 64)
        return T.low >> k & 1;
    if (!__builtin_constant_p(k))
        return T.wide != NULL && mpz_getlimbn(T.wide, (long)(k / 64)) >> k % 64 & 1;
    return qbfc_high_bit(T.wide, k);
}

/* The number of zero bits that T ends in. For T = 0 it is ULONG_MAX, which is odd. */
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

/* The number of binary digits of x. */
QBFC_INLINE unsigned qbfc_bit_length(unsigned long x)
{
    return x == 0 ? 0 : 64 - (unsigned)__builtin_clzl(x);
}

/* ---- Blocks: a formula u, with the constants of its table ---- */

/* Like quantifiers in a row form a run. A run with a count has QBFC_AT_LEAST for its outermost
 * variable, and then QBFC_SAME_RUN. Stored codes spell these values, so none of them changes. */
enum { QBFC_EXISTS, QBFC_FORALL, QBFC_AT_LEAST, QBFC_SAME_RUN };

/* A formula in the runtime's own form. machine/tables/formula.h describes its words. */
typedef struct {
    unsigned long n, gates;
    const unsigned char *quantifiers; /* of variable 1, 2, ..., n, outermost first */
    const int32_t *words;
    size_t length;
    const char *counts; /* of each AT_LEAST, in decimal with a comma after it; or NULL */
} qbfc_formula;

/* Row j of a table with a row for each run of quantifiers. */
typedef struct qbfc_row {
    unsigned long zeros;    /* s_j: it is active where T ends in that many */
    unsigned long position; /* d_j: its digit has the weight 2^-d_j */
    unsigned long width;    /* of that digit: n_j + 1 bits */
    mpz_t threshold;        /* m_j */
} qbfc_row;

enum { QBFC_UNREAD = 0, QBFC_READ = 1 };

/* What the runtime derives from a block's rows, at the first call. */
typedef struct {
    int state; /* atomic: QBFC_UNREAD, QBFC_READ or a failure */
    int truth; /* atomic: 1 + the truth of u, once that has been searched for */
    qbfc_formula formula;
    const struct qbfc_row *rows;          /* 0 ... P, if the table's rows differ */
    const uint32_t *row_of;               /* x_k belongs to row row_of[k] */
    char *spare, *spare_end;              /* memory that is left for the next two */
    const struct qbfc_masks *masks;       /* atomic: see qbfc_masks_hold */
    const struct qbfc_psi_tables *tables; /* atomic: see fast/psi.c */
    struct qbfc_memo *memo;               /* columns of a custom table that h has met */
    char fault[200];
} qbfc_derived;

typedef const struct qbfc_table_kind *qbfc_table_part(void);
typedef const struct qbfc_layout *qbfc_layout_part(void);
QBFC_INTERNAL qbfc_table_part qbfc_row_per_variable, qbfc_row_per_run, qbfc_one_row;
QBFC_INTERNAL qbfc_table_part qbfc_users_rows;
QBFC_INTERNAL qbfc_layout_part qbfc_whole, qbfc_amplified, qbfc_tally, qbfc_endless_tally;
QBFC_INTERNAL qbfc_layout_part qbfc_universal, qbfc_expspace;

typedef struct qbfc_block {
    const char *text; /* the rows of the prefix and of psi */
    qbfc_derived *derived;
    void *memory; /* for the arrays of *derived, which go to the heap only if it is too small */
    size_t memory_size;
    qbfc_table_part *table;
    unsigned long n, P, Q, log2_B;
    unsigned long order, rho;    /* K and rho, where K is above 1 */
    bool (*psi)(qbfc_natural T); /* where a file has several as code */
} qbfc_block;

/* The rows in quotes, after the preprocessor has expanded the macros that hold them. */
#define QBFC_ROWS(name, ...) QBFC_ROWS_AS_IS(name, __VA_ARGS__)
#define QBFC_ROWS_AS_IS(name, ...) __extension__ static const char name[] = #__VA_ARGS__

/* Defines the block u from its rows and its other fields, with static memory behind it. Rows as
 * qbfc writes them need less than six times their length, and unused pages cost nothing. */
#define QBFC_MEMORY_FOR(text) ((sizeof(text) < 1UL << 26 ? 6 * sizeof(text) : 3UL << 27) + 32768)
#define QBFC_DEFINE_BLOCK(u, quoted, ...)                                                          \
    static qbfc_derived qbfc_derived_##u;                                                          \
    static uint64_t qbfc_memory_##u[QBFC_MEMORY_FOR(quoted) / 8];                                  \
    __extension__ static const qbfc_block u = {.text = (quoted),                                   \
                                               .derived = &qbfc_derived_##u,                       \
                                               .memory = qbfc_memory_##u,                          \
                                               .memory_size = sizeof qbfc_memory_##u,              \
                                               __VA_ARGS__}

/* Reads a block's rows, once, whichever threads call. Returns a status. */
QBFC_INTERNAL int qbfc_read_block(const qbfc_block *u) QBFC_STAMPED(qbfc_read_block);

QBFC_INLINE bool qbfc_is_read(const qbfc_block *u)
{
    return __atomic_load_n(&u->derived->state, __ATOMIC_ACQUIRE) == QBFC_READ;
}

/* As qbfc_read_block, but without its lock once the block is read. */
QBFC_INLINE int qbfc_block_ready(const qbfc_block *u)
{
    return __builtin_expect(qbfc_is_read(u), 1) ? (int)QBFC_OK : qbfc_read_block(u);
}

/* No y has a digit as far down as 2^-QBFC_FAR, so positions stop growing there. */
#define QBFC_FAR (7UL << 60)
/* A rho beyond this is out of reach of MPFR's exponents. A machine states it as ULONG_MAX. */
#define QBFC_MOST_STATED_RHO (1UL << 62)

/* d_j, such that row j's digit has the weight 2^-d_j. */
QBFC_INLINE unsigned long qbfc_position(const qbfc_block *u, unsigned long j)
{
    qbfc_assert(j <= u->P);
    if (u->order > 1)
        return u->derived->rows[j].position;
    unsigned long d;
    return __builtin_mul_overflow(j, u->log2_B, &d) || d > QBFC_FAR ? QBFC_FAR : d;
}

/* The answer stands at 2^-rho. */
QBFC_INLINE unsigned long qbfc_rho(const qbfc_block *u)
{
    return qbfc_position(u, u->P);
}

/* Whether the quantifier of x_i is universal. */
QBFC_INLINE bool qbfc_is_forall(const qbfc_block *u, unsigned long i)
{
    qbfc_assert(qbfc_is_read(u) && i >= 1 && i <= u->n);
    return u->derived->formula.quantifiers[u->n - i] == QBFC_FORALL;
}

/* The next three are for a table with a row for each run of quantifiers. This one gives s_j. */
QBFC_INLINE unsigned long qbfc_row_zeros(const qbfc_block *u, unsigned long j)
{
    qbfc_assert(u->derived->rows != NULL && j <= u->P);
    return u->derived->rows[j].zeros;
}

/* The row of x_k. */
QBFC_INLINE unsigned long qbfc_row_of(const qbfc_block *u, unsigned long k)
{
    qbfc_assert(k >= 1 && k <= u->n);
    return u->derived->row_of[k];
}

/* Whether m_j <= Y <= 2^n_j. Y has n_j + 1 bits, so if the highest is set, no other may be. */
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

/* ---- psi, where it is no code ---- */

/* These stand for psi or G_u after a failure. They keep their meaning under a change of sign. */
enum { QBFC_OUT_OF_MEMORY = 1 << 20, QBFC_G_REFUSED };

/* The two bits of T whose xor is a variable. */
typedef struct {
    unsigned long first, second;
} qbfc_bit_pair;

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

/* The value of that variable in column T. */
QBFC_INLINE bool qbfc_value_in(qbfc_natural T, qbfc_bit_pair bits)
{
    if (__builtin_constant_p(bits.second) && bits.second == QBFC_NO_BIT)
        return qbfc_bit(T, bits.first);
    return qbfc_bit(T, bits.first) ^ qbfc_bit(T, bits.second);
}

/* psi from u's rows, where bits_of_x(k) names the bits of T that make x_k. The first of these is
 * the plain path. The second is a fast one, whose first call makes tables of the rows. */
QBFC_INTERNAL int qbfc_plain_psi(const qbfc_block *u, qbfc_natural T,
                                 qbfc_bit_pair (*bits_of_x)(unsigned long k));
#ifndef QBFC_PLAIN
QBFC_INTERNAL int qbfc_psi_from_tables(const qbfc_block *u, qbfc_natural T,
                                       qbfc_bit_pair (*bits_of_x)(unsigned long k));
#endif

/* Tables for plain clauses, at a column of one word. The masks follow this struct: for each four
 * variables and each of their values, `words` words with a bit for each clause that this satisfies.
 * Beyond the first word, they come in fours. */
struct qbfc_masks {
    uint64_t variables[8][256]; /* by each byte of T: its share of x_1 ... x_64 */
    size_t words;
};

QBFC_INLINE unsigned long qbfc_mask_nibbles(const qbfc_block *u)
{
    if (u->n == 0)
        return 1;
    return u->n < 64 ? (u->n + 3) / 4 : 16;
}

QBFC_INLINE bool qbfc_masks_hold(const struct qbfc_masks *tables, const qbfc_block *u, uint64_t T)
{
    typedef uint64_t pair __attribute__((vector_size(16), aligned(8), may_alias));
    const uint64_t *masks = (const uint64_t *)(tables + 1);
    size_t words = tables->words;
    qbfc_assert(words % 4 == 1);
    uint64_t x = 0;
    uint64_t satisfied = 0;
#pragma GCC unroll 8
    for (unsigned long i = 0; i < 8; i++)
        x ^= 8 * i < u->Q ? tables->variables[i][T >> 8 * i & 255] : 0;
    if (__builtin_expect(words == 1, 1)) {
#pragma GCC unroll 16
        for (unsigned long i = 0; i < 16; i++)
            satisfied |= i < qbfc_mask_nibbles(u) ? masks[16 * i + (x >> 4 * i & 15)] : 0;
        return satisfied == ~0UL;
    }
    const uint64_t *rows[16];
    for (unsigned long i = 0; i < qbfc_mask_nibbles(u); i++) {
        rows[i] = masks + (16 * i + (x >> 4 * i & 15)) * words;
        satisfied |= rows[i][0];
    }
    for (size_t w = 1; w < words && satisfied == ~0UL; w += 4) {
        pair first = {0, 0};
        pair second = {0, 0};
        for (unsigned long i = 0; i < qbfc_mask_nibbles(u); i++) {
            first |= *(const pair *)(rows[i] + w);
            second |= *(const pair *)(rows[i] + w + 2);
        }
        satisfied = (first & second)[0] & (first & second)[1];
    }
    return satisfied == ~0UL;
}

/* psi by the quickest path. A checked build compares the paths, which it does out of line. */
QBFC_INLINE int qbfc_psi_from_rows(const qbfc_block *u, qbfc_natural T,
                                   qbfc_bit_pair (*bits_of_x)(unsigned long k))
{
#if defined QBFC_PLAIN
    return qbfc_plain_psi(u, T, bits_of_x);
#elif defined QBFC_CHECKED
    return qbfc_psi_from_tables(u, T, bits_of_x);
#else
    const struct qbfc_masks *masks = __atomic_load_n(&u->derived->masks, __ATOMIC_ACQUIRE);
    if (__builtin_expect(masks != NULL && T.wide == NULL, 1))
        return qbfc_masks_hold(masks, u, T.low);
    return qbfc_psi_from_tables(u, T, bits_of_x);
#endif
}

/* Memory for the values of u's variables and gates, which free() releases; or NULL. */
QBFC_INTERNAL unsigned char *qbfc_new_assignment(const qbfc_block *u);

QBFC_INLINE void qbfc_assign(const qbfc_block *u, unsigned char *values, unsigned long k, bool x)
{
    qbfc_assert(k >= 1 && k <= u->n);
    values[u->n + 1 - k] = x;
}

/* psi at the values of x_1, ..., x_n that were assigned, in one pass over u's rows. */
QBFC_INTERNAL bool qbfc_satisfies(const qbfc_block *u, unsigned char *values);

/* table(i, T' >> shift, Y), where T' is T, or 2^Q - 1 - T if `backwards`. */
QBFC_INTERNAL int qbfc_users_G(int (*table)(unsigned long, mpz_srcptr, unsigned), unsigned long i,
                               qbfc_natural T, bool backwards, unsigned long Q, unsigned long shift,
                               qbfc_natural Y);

/* ---- The cell: one value of g_u, as exact factors ---- */

/* g_u = 2^exponent S'(theta) ((1 - w) G_here + w G_next), where t = (T + theta) / 2^Q. Whoever
 * makes a cell keeps theta and w in their own number type, and afterwards multiplies out. */
typedef struct qbfc_cell {
    const qbfc_block *u;
    qbfc_natural T;
    /* qbfc_read_digit sets these. */
    qbfc_natural Y, next_Y;
    bool on_ramp; /* w > 0 */
    /* g_u sets these. They start as 0. */
    long exponent;
    int G_here, G_next;
    /* A callback that extracts y's digit in the caller's own number type. */
    void (*read_digit)(struct qbfc_cell *c, unsigned long position, unsigned long width);
} qbfc_cell;

/* With z = 2^position clamp(y, -1, 1), it finds Y = floor(z + 1/4) and w = max(0, 2 (z - Y) - 1/2).
 * Y and next_Y = Y + 1 are then taken modulo 2^width. */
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

/* ---- The oracle machine. It remembers its first failure, which its last step returns. ---- */

typedef struct qbfc_oracle qbfc_oracle;

/* Each asks a name for that many bits after the point. Where that would be millions, the runtime
 * finds t's cell first, and asks only for what the slope of g in that cell calls for. */
QBFC_INTERNAL void qbfc_ask_t(qbfc_oracle *o, unsigned long bits) QBFC_STAMPED(qbfc_ask_t);
QBFC_INTERNAL void qbfc_ask_y(qbfc_oracle *o, unsigned long bits);
/* log2 of a bound on g's slopes in t and y, on the segments at both ends of t's last answer. */
QBFC_INTERNAL unsigned long qbfc_steepness(qbfc_oracle *o);
/* The cell of the last answers, with its T. It is NULL wherever g_u need not run: outside the
 * blocks, at some edges, and after a failure. */
QBFC_INTERNAL qbfc_cell *qbfc_cell_of(qbfc_oracle *o);
/* Stores the integer nearest to a number within 1/16 of 2^m g, and returns a status. */
QBFC_INTERNAL int qbfc_nearest_integer(mpz_ptr answer, unsigned long m, qbfc_oracle *o);

/* ---- Many blocks. The leading bits of t pick a segment, and the rest are its own time s. ---- */

typedef struct qbfc_point qbfc_point;

/* Takes ones, at most so many, and the zero after them. Returns the number of ones. */
QBFC_INTERNAL unsigned long qbfc_take_ones(qbfc_point *p, unsigned long most);
/* The number that the next bits spell. It lasts until more are taken. */
QBFC_INTERNAL mpz_srcptr qbfc_take_bits(qbfc_point *p, unsigned long count);
QBFC_INTERNAL bool qbfc_take_bit(qbfc_point *p);
/* The segment runs backwards: s becomes 1 - s, and g changes its sign. */
QBFC_INTERNAL void qbfc_mirror(qbfc_point *p);
/* The block sees y through a triangle wave of period 4, which is y itself on [-1, 1]. */
QBFC_INTERNAL void qbfc_fold_y(qbfc_point *p);
/* Whether 2^-size is at most 1/16 of the oracle machine's unit. For other entries, nothing is. */
QBFC_INTERNAL bool qbfc_is_negligible(const qbfc_point *p, unsigned long size);
/* After `shift` bits were taken: here g = 2^(shift - scale) g_u(s, 2^scale y). */
QBFC_INTERNAL void qbfc_place_block(qbfc_point *p, const qbfc_block *u, unsigned long scale);
/* Here g = 2^shift 6 s (1 - s) A ln 2 clamp(y, -2^-kappa, 2^-kappa), which raises h 2^A times. */
QBFC_INTERNAL void qbfc_place_amplifier(qbfc_point *p, const qbfc_block *u, mpz_srcptr A,
                                        unsigned long kappa);

/* The block of a k-bit code, with log2 B = lambda + Q + 5; or NULL if it encodes nothing. */
QBFC_INTERNAL const qbfc_block *qbfc_decode_formula(qbfc_point *p, mpz_srcptr code, unsigned long k,
                                                    unsigned long lambda);
/* The same for Savitch's formula, with lambda = 0. It also stores the formula's number of
 * variables and the machine's space. The formula itself is built only if psi is called. */
QBFC_INTERNAL const qbfc_block *qbfc_decode_question(qbfc_point *p, mpz_srcptr code,
                                                     unsigned long k, mpz_ptr n, mpz_ptr space);

/* The questions of an endless tally: does this Turing machine accept W^k within S(k) cells? */
typedef struct {
    const int32_t (*rules)[5]; /* state, read, write, move, next */
    size_t rule_count;
    const int32_t *word;
    size_t word_length;
    const unsigned long *space; /* S's coefficients, from the constant one up */
    size_t terms;
} qbfc_series;

/* The block of Savitch's formula for question k; or NULL after a failure. */
QBFC_INTERNAL const qbfc_block *qbfc_series_block(qbfc_point *p, const qbfc_series *series,
                                                  unsigned long k, unsigned long lambda);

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

/* ---- What a machine holds for the runtime alone ---- */

/* Quicker ways to some of a machine's entries. Each may be NULL, and those that return a truth
 * value return false to leave the case to the plain path. */
typedef struct qbfc_fast_path {
    double (*g)(double t, double y);
    void (*g_array)(double *out, const double *t, const double *y, size_t count);
    bool (*derivative)(double *out, double t, double y, bool in_t);
    bool (*g_mpfr)(const qbfc_machine *machine, mpfr_ptr out, int *ternary, mpfr_srcptr t,
                   mpfr_srcptr y, mpfr_rnd_t rnd);
    bool (*next_breakpoint)(double *out, double t);
} qbfc_fast_path;

/* What a file leaves out is 0 or NULL. */
typedef struct qbfc_parts {
    const char *name;                /* of the construction */
    const char *const *facts;        /* for `info`: key, value, key, ..., NULL */
    qbfc_table_part *table;          /* the kind of table */
    qbfc_layout_part *layout;        /* where the questions are asked */
    unsigned long order;             /* K, where it is above 1 */
    const qbfc_block *const *blocks; /* those that the file holds */
    size_t block_count;
    /* Block k of an endless series, which lives as long as p stays where it is; or NULL. */
    const qbfc_block *(*nth_block)(qbfc_point *p, unsigned long k);

    /* The file's own functions. It gives the form `_of` where the block is not always the same.
     * With no active_row, row 0 is always active. With no locate, one block fills [0, 1]. */
    long (*active_row)(qbfc_natural T);
    long (*active_row_of)(const qbfc_block *u, qbfc_natural T);
    int (*G_u)(unsigned long i, qbfc_natural T, qbfc_natural Y);
    int (*G_u_of)(const qbfc_block *u, unsigned long i, qbfc_natural T, qbfc_natural Y);
    void (*g_u)(qbfc_cell *c);
    void (*locate)(qbfc_point *p);
    int (*oracle)(qbfc_oracle *o, mpz_ptr answer, unsigned long m);
    const qbfc_fast_path *fast;
    /* A fast path for qbfc_nearest_integer, which serves every layout. QBFC_PARTS sets it. */
    bool (*fast_integer)(mpz_ptr answer, const qbfc_point *p);
} qbfc_parts;

/* The command line of a generated program. */
#if !(defined QBFC_STANDALONE && (defined QBFC_NO_MAIN || defined QBFC_PLAIN))
QBFC_INTERNAL int qbfc_main(const qbfc_machine *machine, int argc, char **argv);
#endif

#ifdef __cplusplus
}
#endif

#endif
