/* What a generated file of ABI 2 is made of. It describes its machine in three independent parts:
 * a table (which row moves when), a step (how h gets from one column to the next) and a layout
 * (which block lies at t). The file itself holds psi, G_u and g_u, and every entry runs them.
 *
 * Released files must keep compiling, so structs are filled only through the _V2 macros, and a new
 * field takes a new macro. */
#ifndef QBFC_PROGRAM_H
#define QBFC_PROGRAM_H

#include "qbfc.h"

#include "qbfc/point.h"
#include "qbfc/words.h"

#include <stdbool.h>

#ifdef __cplusplus
extern "C" {
#define QBFC_EXTERN extern "C"
#else
#define QBFC_EXTERN extern
#endif

#define QBFC_IN_LINE static inline __attribute__((always_inline, unused))
/* For the path in doubles, which is quick only with all of g_u in line, and psi apart. */
#define QBFC_FLAT static __attribute__((flatten))
#define QBFC_APART static __attribute__((noinline))

/* A part is a function that returns its description, so that a --standalone file can keep it
 * private in C++ too. */
typedef const struct qbfc_table_kind *qbfc_table_part(void);
typedef const struct qbfc_step *qbfc_step_part(void);
typedef const struct qbfc_layout *qbfc_layout_part(void);

QBFC_API qbfc_table_part qbfc_row_per_variable, qbfc_row_per_block, qbfc_one_row, qbfc_users_rows;
QBFC_API qbfc_step_part qbfc_sine, qbfc_smooth;
QBFC_API qbfc_layout_part qbfc_whole, qbfc_amplified, qbfc_tally, qbfc_endless_tally;
QBFC_API qbfc_layout_part qbfc_universal, qbfc_expspace;

/* ---- Blocks ---- */

/* A column number T or a digit Y, of any length. */
typedef struct {
    uint64_t low;    /* its last 64 bits */
    mpz_srcptr wide; /* all of it, or NULL if there are no more */
} qbfc_natural;

typedef struct qbfc_cell qbfc_cell;

typedef struct {
    unsigned long n, gates;
    const unsigned char *quantifiers; /* of variable 1, 2, ..., n */
    const int32_t *words;
    size_t length;
    /* The count of each QBFC_AT_LEAST in turn, in decimal, with a comma after it; NULL if none. */
    const char *counts;
} qbfc_formula;

/* Row j of a table with a row for each block of quantifiers. */
typedef struct {
    unsigned long zeros;    /* s_j: it is active where T ends in that many */
    unsigned long position; /* d_j: its digit has the weight 2^-d_j */
    unsigned long width;    /* of that digit: n_j + 1 bits */
    mpz_t threshold;        /* m_j */
} qbfc_row;

/* What the runtime derives from a block's text, at the first call. */
typedef struct {
    int state; /* atomic: QBFC_UNREAD, QBFC_READ or a failure */
    int truth; /* atomic: L(u) + 1, once it has been searched for */
    qbfc_formula formula;
    const qbfc_row *rows;           /* 0 ... P, if the rows differ */
    const uint32_t *row_of;         /* x_k belongs to row row_of[k] */
    const struct qbfc_sieve *sieve; /* two quicker forms of plain clauses, or NULL */
    const int32_t *groups;
    struct qbfc_memo *memo; /* a table's own, or NULL */
    char fault[200];
} qbfc_derived;

enum { QBFC_UNREAD = 0, QBFC_READ = 1 };

typedef struct qbfc_building_block qbfc_block;

/* x_k, and psi(x_1, ..., x_n), at the assignment that column T spells. psi is -1 without memory. */
typedef bool qbfc_variable(const qbfc_block *u, qbfc_natural T, unsigned long k);
typedef int qbfc_psi(const qbfc_block *u, qbfc_natural T);

/* One building block g_u. */
struct qbfc_building_block {
    qbfc_table_part *table;
    unsigned long n, P, Q, log2_B;
    long lambda;
    unsigned long order; /* K */
    const char *rows;    /* the prefix and psi */
    qbfc_variable *x;
    qbfc_psi *psi;
    qbfc_derived *derived;
    void *room; /* for the arrays of *derived; they go to the heap only if it is too small */
    size_t room_size;
};

/* Rows as qbfc writes them need less than this. Pages that stay unused cost no memory. */
#define QBFC_ROOM_FOR(text) ((sizeof(text) < 1UL << 26 ? 6 * sizeof(text) : 3UL << 27) + 32768)

/* Defines the block `u`, and the static storage behind it. */
/* clang-format off */
#define QBFC_BLOCK_V2(u, table, n, P, Q, log2_B, lambda, order, text, x, psi)                      \
    static qbfc_derived qbfc_derived_##u;                                                          \
    static uint64_t qbfc_room_##u[QBFC_ROOM_FOR(text) / 8];                                        \
    static const qbfc_block u = {table, n, P, Q, log2_B, lambda, order, text, x, psi,              \
                                 &qbfc_derived_##u, qbfc_room_##u, sizeof qbfc_room_##u};
/* clang-format on */

/* The rows in quotes, after the preprocessor has had its say. */
#define QBFC_QUOTE(...) QBFC_QUOTE_AS_IS(__VA_ARGS__)
#define QBFC_QUOTE_AS_IS(...) #__VA_ARGS__

/* Reads a block's text, once, whichever threads call. Returns a status. */
QBFC_API int qbfc_block_read(const qbfc_block *u);

QBFC_IN_LINE bool qbfc_is_read(const qbfc_block *u)
{
    return __atomic_load_n(&u->derived->state, __ATOMIC_ACQUIRE) == QBFC_READ;
}

/* As qbfc_block_read, but without its lock once the block is read. */
QBFC_IN_LINE int qbfc_block_ready(const qbfc_block *u)
{
    return qbfc_is_read(u) ? (int)QBFC_OK : qbfc_block_read(u);
}

/* ---- Layouts ---- */

typedef struct qbfc_point qbfc_point;

/* How a user names a question: not at all, by its number, or by a string of k bits. */
typedef enum { QBFC_ONE_QUESTION, QBFC_BY_INDEX, QBFC_BY_CODE } qbfc_naming;

/* A layout cuts [0, 1] into dyadic segments: blocks, amplifiers, and stretches where g = 0. Each
 * question owns a run of equal segments, of which the first is its block. What is left 0 or NULL
 * takes the default in brackets. */
typedef struct qbfc_layout {
    /* Takes digits from t, and places a block or an amplifier, or nothing. [One block fills all.]
     */
    void (*locate)(qbfc_point *p);
    /* t's first so many bits pick its segment, wherever g is not negligible at 2^-m. [0] */
    unsigned long (*seam_bits)(const qbfc_program *program, unsigned long m);
    /* A k with |g| <= 2^k wherever t >= 1 - 2^-ones. [From the segments of the one question.] */
    long (*size)(unsigned long ones);
    /* A k such that no error in y grows by more than 2^k before t, which comes as for `locate`.
     * [1, which covers a Lipschitz constant whose integral is up to 0.69.] */
    double (*growth)(qbfc_point *p);

    qbfc_naming naming;
    const char *encodes; /* what a code stands for, as a noun */
    /* A question's run starts at *start / 2^bits. Returns bits. [At 0.] */
    unsigned long (*origin)(mpz_ptr start, mpz_srcptr question, unsigned long k);
    unsigned segments;     /* in that run [1] */
    unsigned answer_after; /* how many of them it takes to reach the answer [1] */
    bool amplifies;        /* some segment is an amplifier */
    bool endless;          /* segments crowd towards t = 1 for ever */

    /* For a layout that keeps every answer in h: block k, or NULL after the last. *position comes
     * as that of answer k - 1, and leaves as that of answer k, which h holds at 2^-position. Such
     * blocks see y through a triangle wave, which hides the earlier answers. */
    const qbfc_block *(*stored_answer)(qbfc_point *p, unsigned long k, unsigned long *position);
    const char *const *facts; /* for `info`: key, value, key, value, ..., NULL */
} qbfc_layout;

/* For `locate`, besides qbfc/point.h. The file's own block number k: */
QBFC_API const qbfc_block *qbfc_nth_block(qbfc_point *p, size_t k);
/* Here h = h_u(s) / 2^scale. */
QBFC_API void qbfc_place_block(qbfc_point *p, const qbfc_block *u, unsigned long scale);
/* Here h = L(u) 2^(a (3 s^2 - 2 s^3 - 1) - kappa). */
QBFC_API void qbfc_place_amplifier(qbfc_point *p, const qbfc_block *u, mpz_srcptr a,
                                   unsigned long kappa);
/* For `ask`: the layout's seam_bits. */
QBFC_API unsigned long qbfc_seam_bits(const qbfc_point *p, unsigned long m);

/* What an endless tally asks: does this machine accept W^k within S(k) cells? */
typedef struct {
    const int32_t (*rules)[5]; /* state, read, write, move, next; as in formula/turing.h */
    size_t rule_count;
    const int32_t *word;
    size_t word_length;
    const unsigned long *space; /* S's coefficients, from the constant one up */
    size_t terms;
} qbfc_series;

/* ---- The whole ---- */

struct qbfc_program {
    const char *name;
    qbfc_table_part *table;
    qbfc_step_part *step;
    qbfc_layout_part *layout;
    unsigned long order; /* K, for the blocks that a layout decodes */

    long (*active_row)(const qbfc_block *u, qbfc_natural T); /* for 0 <= T < 2^Q; -1 if none */
    /* Called only for the active row, and a Y that fits its digit. */
    int (*G_u)(qbfc_cell *c, unsigned long i, qbfc_natural T, qbfc_natural Y);
    void (*g_u)(qbfc_cell *c);
    void (*ask)(qbfc_point *p, unsigned long m);
    double (*g)(double t, double y); /* or NULL, as is the next */
    void (*g_array)(double *out, const double *t, const double *y, size_t count);
    /* The machine's own entry, by which a copy of it with another g can be told. */
    int (*g_mpfr)(mpfr_ptr out, mpfr_srcptr t, mpfr_srcptr y, mpfr_rnd_t rnd);

    const qbfc_block *const *blocks;
    size_t count;
    const qbfc_series *series; /* or NULL */
    const char *const *facts;  /* as a layout's */
};

/* Defines `program`, from the file's active_row, G_u, g_u and ask. `g` is its path for doubles, or
 * NULL to round the exact value. `array` is that for many points, or NULL for a plain loop. It has
 * a section of its own, so that a client of doubles alone goes without the rest. */
#define QBFC_PROGRAM_V2(name, table, step, layout, order, g, array, blocks, count, series, facts)  \
    static int qbfc_own_mpfr(mpfr_ptr, mpfr_srcptr, mpfr_srcptr, mpfr_rnd_t);                      \
    __attribute__((section(".data.rel.ro.qbfc_program"))) static const qbfc_program program = {    \
        name, table, step,  layout,        order,  active_row, G_u,    g_u,                        \
        ask,  g,     array, qbfc_own_mpfr, blocks, count,      series, facts};

/* g on a program. qbfc.h has the same on a machine of any ABI. */
QBFC_API int qbfc_program_oracle(const qbfc_program *program, mpz_ptr out, unsigned long m,
                                 qbfc_name t, qbfc_name y);
QBFC_API int qbfc_program_mpfr(const qbfc_program *program, mpfr_ptr out, mpfr_srcptr t,
                               mpfr_srcptr y, mpfr_rnd_t rnd);
QBFC_API int qbfc_program_enclose(const qbfc_program *program, mpfr_ptr lo, mpfr_ptr hi,
                                  mpfr_srcptr t_lo, mpfr_srcptr t_hi, mpfr_srcptr y_lo,
                                  mpfr_srcptr y_hi);
QBFC_API double qbfc_program_double(const qbfc_program *program, double t, double y);
QBFC_API int qbfc_program_breakpoint(const qbfc_program *program, mpfr_ptr out, mpfr_srcptr t);

#ifdef __cplusplus
}
#endif

#include "qbfc/cell.h"
#include "qbfc/doubles.h"
#include "qbfc/export.h"

#endif
