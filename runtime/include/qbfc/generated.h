/* What a generated file writes its machine with. The file has psi, G_u, g_u and the oracle machine;
 * the functions here do the arithmetic on exact numbers that those leave to the runtime. */
#ifndef QBFC_GENERATED_H
#define QBFC_GENERATED_H

#include <assert.h>
#include <limits.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

#include <gmp.h>

#define QBFC_UNUSED __attribute__((unused))
#define QBFC_NOINLINE __attribute__((noinline))
#define QBFC_INLINE static inline __attribute__((always_inline, unused))

#ifdef QBFC_STANDALONE
#define QBFC_INTERNAL static QBFC_UNUSED
#else
#include <qbfc.h>
#define QBFC_INTERNAL extern __attribute__((visibility("hidden")))
/* Every machine calls one of these two, so an object file of another interface fails to link. */
#define QBFC_STAMP(name, number) QBFC_STAMP_AS_IS(name, number)
#define QBFC_STAMP_AS_IS(name, number) name##_##number##_or_generate_the_file_again
#define qbfc_ask_t QBFC_STAMP(qbfc_ask_t, QBFC_INTERFACE)
#define qbfc_read_block QBFC_STAMP(qbfc_read_block, QBFC_INTERFACE)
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

/* T_k, which is the bit of weight 2^k. */
QBFC_INLINE bool qbfc_bit(qbfc_natural T, unsigned long k);
/* The number of zero bits that T ends in. For T = 0 it is ULONG_MAX, which is odd. */
QBFC_INLINE unsigned long qbfc_trailing_zeros(qbfc_natural T);
QBFC_INLINE bool qbfc_equals(qbfc_natural Y, uint64_t value);
/* The number of binary digits of x. */
QBFC_INLINE unsigned qbfc_bit_length(unsigned long x);

/* ---- Blocks: a formula u, with the constants of its table ---- */

/* A formula in the runtime's own form. qbfc/inline.h describes its words. */
typedef struct {
    unsigned long n, gates;
    const unsigned char *quantifiers; /* of variable 1, 2, ..., n, outermost first */
    const int32_t *words;
    size_t length;
    const char *counts; /* of each AT_LEAST, in decimal with a comma after it; or NULL */
} qbfc_formula;

/* What the runtime derives from a block's rows, at the first call. */
typedef struct {
    int state; /* atomic: QBFC_UNREAD, QBFC_READ or a failure */
    int truth; /* atomic: 1 + the truth of u, once that has been searched for */
    qbfc_formula formula;
    const struct qbfc_row *rows;          /* 0 ... P, if the table's rows differ */
    const uint32_t *row_of;               /* x_k belongs to row row_of[k] */
    char *spare, *spare_end;              /* memory that is left for the next two */
    const struct qbfc_masks *masks;       /* atomic: see qbfc/fast_entries.h */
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

/* No y has a digit as far down as 2^-QBFC_FAR, so positions stop growing there. */
#define QBFC_FAR (7UL << 60)
/* d_j, such that row j's digit has the weight 2^-d_j; and rho = d_P, where the answer stands. */
QBFC_INLINE unsigned long qbfc_position(const qbfc_block *u, unsigned long j);
QBFC_INLINE unsigned long qbfc_rho(const qbfc_block *u);
/* Whether the quantifier of x_i is universal. */
QBFC_INLINE bool qbfc_is_forall(const qbfc_block *u, unsigned long i);
/* With a row for each block of quantifiers: s_j; the row of x_k; and whether m_j <= Y <= 2^n_j. */
QBFC_INLINE unsigned long qbfc_row_zeros(const qbfc_block *u, unsigned long j);
QBFC_INLINE unsigned long qbfc_row_of(const qbfc_block *u, unsigned long k);
QBFC_INLINE bool qbfc_meets_threshold(const qbfc_block *u, unsigned long j, qbfc_natural Y);

/* ---- psi, where it is no code ---- */

/* These stand for psi or G_u after a failure. They keep their meaning under a change of sign. */
enum { QBFC_OUT_OF_MEMORY = 1 << 20, QBFC_G_REFUSED };

/* The two bits of T whose xor is a variable. */
typedef struct {
    unsigned long first, second;
} qbfc_bit_pair;

QBFC_INLINE qbfc_bit_pair qbfc_xor_of_bits(unsigned long first, unsigned long second);
QBFC_INLINE qbfc_bit_pair qbfc_one_bit(unsigned long k);
/* The value of that variable in column T. */
QBFC_INLINE bool qbfc_value_in(qbfc_natural T, qbfc_bit_pair bits);
/* psi from u's rows, where x(k) names the bits of T that make x_k. Only a generated file has this
 * function, since qbfc/export.h picks the plain or the fast one. */
#ifndef QBFC_INLINE_H
QBFC_INLINE int qbfc_psi_from_rows(const qbfc_block *u, qbfc_natural T,
                                   qbfc_bit_pair (*x)(unsigned long k));
#endif

/* Memory for the values of u's variables and gates, which free() releases; or NULL. */
QBFC_INTERNAL unsigned char *qbfc_new_assignment(const qbfc_block *u);
QBFC_INLINE void qbfc_assign(const qbfc_block *u, unsigned char *values, unsigned long k, bool x);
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
QBFC_INLINE void qbfc_read_digit(qbfc_cell *c, unsigned long position, unsigned long width);

/* ---- The oracle machine. It remembers its first failure, which its last step returns. ---- */

typedef struct qbfc_oracle qbfc_oracle;

/* Each asks a name for that many bits after the point. Where that would be millions, the runtime
 * finds t's cell first, and asks only for what the slope of g in that cell calls for. */
QBFC_INTERNAL void qbfc_ask_t(qbfc_oracle *o, unsigned long bits);
QBFC_INTERNAL void qbfc_ask_y(qbfc_oracle *o, unsigned long bits);
/* log2 of a bound on g's slopes in t and y, on the segments at both ends of t's last answer. */
QBFC_INTERNAL unsigned long qbfc_steepness(qbfc_oracle *o);
/* The cell of the last answers, with its T; or NULL if they lie on no block. */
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
/* Here g = 2^shift 6 s (1 - s) a ln 2 clamp(y, -2^-kappa, 2^-kappa), which raises h 2^a times. */
QBFC_INTERNAL void qbfc_place_amplifier(qbfc_point *p, const qbfc_block *u, mpz_srcptr a,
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

#ifdef __cplusplus
}
#endif

#endif
