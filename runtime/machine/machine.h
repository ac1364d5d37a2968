/* The small runtime. */
#ifndef QBFC_MACHINE_H
#define QBFC_MACHINE_H

#include "machine/numbers/numbers.h"
#include "qbfc/program.h"

#include <math.h>

/* ---- Table ---- */

/* What the runtime knows of a kind of table, beyond the G_u and the active row that the generated
 * file holds. The variants are in tables/. */

/* The exponential work that a closed form may ask for. exact/ supplies it, so that a client of g
 * alone does not link it. */
typedef struct qbfc_searcher qbfc_searcher;
struct qbfc_searcher {
    const qbfc_program *program;
    const qbfc_watch *watch;
    /* For the watch: of the whole entry, this share is done, and the next call is 2^log2_part. */
    double done, log2_part;
    /* With the first `fixed` variables set to values[0], values[1], ...: the truth of the rest,
     * whose quantifiers must be plain. */
    int (*truth)(qbfc_searcher *self, int *out, const qbfc_formula *f, const unsigned char *values,
                 unsigned long fixed);
    /* The number of X < end, for the `size` variables after those, that make the rest true. X has
     * its innermost variable lowest, and end <= 2^size. It spoils their values. */
    int (*count)(qbfc_searcher *self, mpz_ptr out, const qbfc_formula *f, unsigned char *values,
                 unsigned long fixed, unsigned long size, mpz_srcptr end);
};

struct qbfc_builder;

typedef struct qbfc_table_kind {
    bool answers_truth;   /* the last entry is 0 or 1; if not, it is a number */
    bool has_quantifiers; /* so that a QBF solver can give that entry */
    /* The most that G changes between two digits: 0 if it ignores them, 1 or 2. */
    int swing;

    /* Reads a formula's code, as qbfc_formula_decode does; NULL if there are no codes. */
    int (*decode)(struct qbfc_builder *out, mpz_srcptr code, unsigned long k);
    /* The bytes that `shape` needs for a formula; NULL if none. */
    size_t (*room)(const qbfc_formula *f);
    /* Sets P and Q from u->derived's formula, and what else the table derives. If log2_B is 0, it
     * is set from lambda. Returns a status. */
    int (*shape)(qbfc_block *u, void *room);

    /* The bits that H(i, T) is held in, for 1 <= i <= P. */
    unsigned long (*width)(const qbfc_block *u, unsigned long i);
    /* log2 of the work that an entry H(i, T) may take, in calls of psi or G. */
    unsigned long (*cost)(const qbfc_block *u, unsigned long i);
    /* Changes the low bits of a column below 2^Q so that row j is active in it. NULL if
     * one row always is. */
    void (*activate)(mpz_ptr T, const qbfc_block *u, unsigned long j);
    /* Whether H(i, T) is 0 whatever the formula. `lowest` is mpz_scan1(T, 0). NULL: never known. */
    bool (*is_idle)(const qbfc_block *u, unsigned long i, mpz_srcptr T, mp_bitcnt_t lowest);
    /* H(i, T), for 1 <= i <= P and 0 <= T <= 2^Q. */
    int (*entry)(mpz_ptr out, const qbfc_block *u, unsigned long i, mpz_srcptr T, qbfc_searcher *s);
} qbfc_table_kind;

/* For `shape`: b = lambda + Q + 5, unless the user has chosen it. */
static inline void qbfc_set_size(qbfc_block *u, unsigned long P, unsigned long Q)
{
    u->P = P;
    u->Q = Q;
    if (u->log2_B == 0)
        u->log2_B = (unsigned long)(u->lambda + (long)Q + 5);
}

/* The answer stands at 2^-rho. */
static inline unsigned long qbfc_rho(const qbfc_block *u)
{
    return qbfc_position(u, u->P);
}

static inline qbfc_natural qbfc_natural_of(mpz_srcptr x)
{
    qbfc_natural n = {mpz_getlimbn(x, 0), mpz_size(x) > 1 ? x : NULL};
    return n;
}

/* The row that may change in column T, for any integer T; or -1. */
QBFC_API long qbfc_row_at(const qbfc_program *program, const qbfc_block *u, mpz_srcptr T);
/* G(i, T, Y), for any i and integers T and Y. Returns a status. */
QBFC_API int qbfc_table_step(int *G, const qbfc_program *program, const qbfc_block *u,
                             unsigned long i, mpz_srcptr T, mpz_srcptr Y);

/* Keeps the text for qbfc_table_fault, and returns QBFC_BAD_TABLE. */
QBFC_API int qbfc_blame(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* ---- read_rows.c ---- */

/* A formula from the rows of a generated file. docs/qbfc.md states the subset of C that they use:
 *
 *     EXISTS(name)  FORALL(name)  AT_LEAST(count, name)  WITH(name)     the prefix, and then
 *     GATE(name, term)  REQUIRE(term)                                   psi
 *
 * A term is made of names, 0, 1, brackets and ! & ^ | && || ?:, with C's precedence. */

/* Memory that is handed out from both ends. `low` is aligned to 8 bytes, and so is `high`. */
typedef struct {
    char *low, *high;
} qbfc_arena;

/* Puts f's arrays at the low end, and uses the high end only for the while. QBFC_NO_MEMORY if that
 * is too small, and QBFC_BAD_TABLE, with a qbfc_table_fault, for a text outside the subset. */
QBFC_API int qbfc_read_rows(qbfc_formula *f, const char *text, qbfc_arena *arena);

/* ---- step.c ---- */

/* The step S, which takes h from one column to the next. It rises from 0 to 1 with flat ends,
 * S(1 - x) = 1 - S(x), and S' has one peak, at 1/2. The variants are in steps/. */

/* For a value that must be rounded where it stands. A --standalone file may be compiled with
 * -ffast-math, which would regroup the sums around it. */
#if defined __FAST_MATH__ || defined __ASSOCIATIVE_MATH__
#define QBFC_ROUNDED volatile
#else
#define QBFC_ROUNDED const
#endif

typedef struct qbfc_step {
    bool smooth; /* infinitely differentiable; then the ramp in y has S(w) for w */
    double peak; /* S'(1/2) */
    double bend; /* a bound on |S''| */
    /* Rounds up the largest 2 S'(theta) |d bracket / dw|, where G moves by 1 between two digits. */
    int (*steepest)(mpfr_ptr out, mpfr_rnd_t up);
    /* S(x) >= 2^-result for x >= 2^-k; or ULONG_MAX, if that is out of reach. */
    unsigned long (*lower_bound)(unsigned long k);

    /* S or S' on (0, 1/2], as for qbfc_step_value. It uses up x. */
    void (*enclose)(qbfc_bounds *out, qbfc_number *x, int slope);
    /* S, S' or S'' on (0, 1/2]. S' is within a relative 2^-56, and so is a smooth S. */
    long double (*in_doubles)(long double x, int derivative);
    /* S'(theta) / 4 in fixed point, as limbs.c needs it; or NULL. It uses up theta. */
    void (*in_limbs)(mp_limb_t *out, mp_limb_t *theta, long n);
} qbfc_step;

/* For 0 <= x <= 1, each to all but a few bits of out's precision. A dyadic value comes out exact,
 * so a loop that waits for certain rounding ends. The second is S(1 - x). */
QBFC_API int qbfc_step_value(qbfc_bounds *out, const qbfc_step *S, const qbfc_number *x);
QBFC_API int qbfc_step_backward(qbfc_bounds *out, const qbfc_step *S, const qbfc_number *x);
QBFC_API int qbfc_step_slope(qbfc_bounds *out, const qbfc_step *S, const qbfc_number *x);

/* x 2^exponent, rounded once. */
static inline double qbfc_to_double(long double x, long exponent)
{
    return (double)(labs(exponent) <= 1022 ? x * qbfc_power_of_2(exponent) : scalblnl(x, exponent));
}

/* ---- point.c ---- */

/* One exact evaluation of g: from t to its segment and its column, and then through the generated
 * file's g_u to a record of the value. */

/* As m: nothing is negligible. */
#define QBFC_EXACTLY ULONG_MAX
/* The largest other m. */
#define QBFC_MAX_M (1UL << 60)

typedef enum { QBFC_ON_NOTHING, QBFC_ON_BLOCK, QBFC_ON_AMPLIFIER } qbfc_segment;

/* What stands behind a block that a layout made at run time. Its maker supplies the functions. */
typedef struct qbfc_block_owner qbfc_block_owner;
struct qbfc_block_owner {
    int (*build)(qbfc_block_owner *self,
                 qbfc_formula *out); /* if the formula was put off; else NULL */
    int (*truth)(qbfc_block_owner *self, const qbfc_watch *watch,
                 int *out); /* a shortcut, or NULL */
    void (*release)(qbfc_block_owner *self);
};

struct qbfc_point {
    qbfc_cell cell; /* first, since g_u knows the point only by it */
    const qbfc_program *program;
    const qbfc_layout *layout;
    const qbfc_step *step;
    int status;
    unsigned long m; /* the answer is wanted to 2^-m */
    qbfc_number t, y;
    qbfc_name t_name, y_name;
    unsigned long t_bits; /* of the name's last answer */
    int ignores_y;        /* that answer put t in a cell where y does not matter */

    /* The segment is a dyadic interval of width 2^-shift, with its own time s in [0, 1]. */
    qbfc_segment segment;
    unsigned long shift;
    qbfc_number s;
    int mirrored;
    const qbfc_block *block;
    unsigned long ones;  /* the leading ones that were taken from t */
    unsigned long scale; /* values here are 2^-scale times the block's, or at most 2^-scale */
    mpz_t gain;          /* an amplifier's a */

    /* A block that is not one of the file's lives here. */
    qbfc_block own;
    qbfc_derived own_derived;
    qbfc_block_owner *owner;

    /* The column and the digit, on a block. `cell` points into T, Y and next_Y. */
    mpz_t T, Y, next_Y;
    qbfc_number theta, w;
    long row;                     /* active, or -1 */
    unsigned long digit_position; /* as g_u asked */
    int falling;                  /* the triangle wave falls at y */
};

/* The block of a program in which one fills [0, 1]; otherwise NULL. */
static inline const qbfc_block *qbfc_whole_block(const qbfc_program *program)
{
    return program->layout()->locate == NULL ? program->blocks[0] : NULL;
}

/* The same for any layout with just one question. */
static inline const qbfc_block *qbfc_only_block(const qbfc_program *program)
{
    return program->layout()->naming == QBFC_ONE_QUESTION ? program->blocks[0] : NULL;
}

static inline void qbfc_cell_init(qbfc_cell *c, const qbfc_block *u,
                                  void (*read)(qbfc_cell *, unsigned long, unsigned long))
{
    qbfc_cell fresh = QBFC_FRESH_CELL(u, read, NULL);
    *c = fresh;
}

/* After g_u: its failure, or QBFC_BAD_TABLE for a G that is not -1, 0 or 1. */
QBFC_API int qbfc_cell_status(const qbfc_cell *c);

static inline void qbfc_point_fail(qbfc_point *p, int status)
{
    if (p->status == QBFC_OK)
        p->status = status;
}

/* Starts at t = y = 0. A point may be moved and evaluated any number of times, but not copied. */
QBFC_API void qbfc_point_init(qbfc_point *p, const qbfc_program *program, unsigned long m);
QBFC_API void qbfc_point_clear(qbfc_point *p);
/* For a layout: p->own, empty but for these, with `made` behind it in place of what was there. */
QBFC_API qbfc_block *qbfc_own_block(qbfc_point *p, qbfc_block_owner *owner, long lambda);

/* Forgets the segment, and sets s = t, as a layout's functions expect. */
QBFC_API void qbfc_point_rewind(qbfc_point *p);
/* Finds the segment of p->t. There is none outside [0, 1], nor at 1 if segments pile up there. */
QBFC_API void qbfc_locate(qbfc_point *p);
/* After qbfc_locate on a block: sets p->T, p->theta and p->row. */
QBFC_API void qbfc_find_column(qbfc_point *p);
/* Moves p to t, and does both. Returns p->status. */
QBFC_API int qbfc_move_to(qbfc_point *p, const qbfc_number *t);
/* After qbfc_locate: t's cell is a dyadic interval of width 2^-depth. */
QBFC_API unsigned long qbfc_cell_depth(const qbfc_point *p);
/* The ends of the dyadic interval of width 2^-depth that holds t >= 0. */
QBFC_API int qbfc_cell_ends(qbfc_number *left, qbfc_number *right, const qbfc_number *t,
                            unsigned long depth);
/* On a block: the digit of row j has the weight 2^-result in y. */
QBFC_API long qbfc_digit_bits(const qbfc_point *p, unsigned long j);
/* After qbfc_locate on a block: builds its formula if that was put off. Returns p->status. */
QBFC_API int qbfc_need_formula(qbfc_point *p);
/* For p->cell.read. */
QBFC_API void qbfc_point_read(qbfc_cell *c, unsigned long position, unsigned long width);
/* Locates p->t and describes g(p->t, p->y). Returns p->status. */
QBFC_API int qbfc_evaluate(qbfc_point *p);

/* ---- geometry.c ---- */

/* What follows from any layout: where a question's segments lie, and bounds on g there. */

/* How many segments a question owns. */
static inline unsigned qbfc_run_length(const qbfc_layout *layout)
{
    return layout->segments > 0 ? layout->segments : 1;
}

/* Where they start. `question` is an index or a k-bit code, or NULL if there is only one. */
QBFC_API int qbfc_run_origin(qbfc_number *out, const qbfc_layout *layout, mpz_srcptr question,
                             unsigned long k);
/* Locates p at the start of segment i of the run that starts at `origin`. Returns p->status. */
QBFC_API int qbfc_move_along(qbfc_point *p, const qbfc_number *origin, unsigned i);
/* For a layout with one question: calls `visit` with p on each of its segments in turn. */
QBFC_API void qbfc_each_segment(const qbfc_program *program,
                                void (*visit)(qbfc_point *p, void *context), void *context);

/* A k with |g| <= 2^k from t to end. */
QBFC_API long qbfc_g_size(const qbfc_program *program, const qbfc_number *t,
                          const qbfc_number *end);
/* A Lipschitz constant of g in y, rounded up; infinite if there is none. */
QBFC_API void qbfc_lipschitz(mpfr_ptr out, const qbfc_program *program);
/* After qbfc_locate: h's last digit at t has the weight 2^-bits. */
QBFC_API int qbfc_last_digit(unsigned long *bits, const qbfc_point *p);

/* ---- value.c ---- */

/* g at exact numbers. The oracle machine, the MPFR entries and the command line wrap these.
 * They run in MPFR's widest exponent range: see range.h. */

/* After qbfc_evaluate: encloses the value, to all but a few bits of out's precision. */
QBFC_API int qbfc_point_bounds(qbfc_bounds *out, const qbfc_point *p);

/* The same, in the form that round.h takes. */
QBFC_API qbfc_real qbfc_point_value(qbfc_point *p);

/* Encloses g(t, y). */
QBFC_API int qbfc_g_bounds(const qbfc_program *program, qbfc_bounds *out, const qbfc_number *t,
                           const qbfc_number *y);
/* The floor or the ceiling of 2^m g(t, y). */
QBFC_API int qbfc_g_integer(const qbfc_program *program, mpz_ptr out, unsigned long m,
                            const qbfc_number *t, const qbfc_number *y);

/* ---- entries.c ---- */

/* The rest of g's entries on a program. compat/entries.c has them all on a machine. */

QBFC_API int qbfc_program_piece(const qbfc_program *program, qbfc_piece *piece, mpfr_srcptr t,
                                mpfr_srcptr y);
QBFC_API double qbfc_breakpoint_in_doubles(const qbfc_program *program, double t);
/* The partial derivative in t, or else in y. At a kink, the one from above. */
QBFC_API double qbfc_derivative(const qbfc_program *program, double t, double y, bool in_t);

#endif
