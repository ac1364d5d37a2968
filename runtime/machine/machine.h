/* The small runtime: all that a generated file needs to compute g.
 *
 *     entries/   the public functions, such as the oracle machine's frame and MPFR's
 *     cells/     from t to its segment and its cell, and from a filled cell to bounds on g
 *     steps/     the sine and the smooth step
 *     tables/    a block's rows, and what is known of each kind of table
 *     numbers/   exact numbers, intervals and rounding
 *
 * Each folder uses only those below it. All run in MPFR's widest exponent range. */
#ifndef QBFC_MACHINE_H
#define QBFC_MACHINE_H

#include "machine/numbers/numbers.h"

#include <math.h>

/* ---- Failures and locks ---- */

/* Keeps the text for qbfc_table_fault, and returns QBFC_BAD_TABLE. */
QBFC_INTERNAL int qbfc_bad_table(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* These keep and give the words for the last limit that this thread passed, or NULL. */
QBFC_INTERNAL void qbfc_keep_limit(const char *limit);
QBFC_INTERNAL const char *qbfc_limit_passed(void);

/* The status for a limit other than QBFC_MAX_BITS. */
static inline int qbfc_past_limit(const char *limit)
{
    qbfc_keep_limit(limit);
    return QBFC_TOO_LARGE;
}
#define QBFC_LIMIT_OF_M "a precision of 2^60 bits"

/* Whether a machine was generated for another runtime. If so, qbfc_table_fault says that. */
static inline bool qbfc_is_stale(const qbfc_machine *machine)
{
    return machine->interface_number != QBFC_INTERFACE &&
           qbfc_bad_table("this machine is from another release of qbfc; generate it again");
}

/* A child of fork() finds them free, even if a thread of its parent held one. */
typedef enum { QBFC_LOCK_FIRST_CALL, QBFC_LOCK_MEMO, QBFC_LOCKS } qbfc_lock_name;
QBFC_INTERNAL void qbfc_lock(qbfc_lock_name name);
QBFC_INTERNAL void qbfc_unlock(qbfc_lock_name name);

/* Whether this call of a fast path should be compared with the plain one. Under -DQBFC_CHECKED it
 * holds for the first calls in each thread, and then for a sample. */
static inline bool qbfc_is_comparison_due(void)
{
#ifdef QBFC_CHECKED
    static __thread unsigned long calls;
    return ++calls <= 4096 || calls % 61 == 0;
#else
    return false;
#endif
}

/* Whether there is anyone to tell. `watch` may be NULL. */
static inline int qbfc_is_watched(const qbfc_watch *watch)
{
    return watch != NULL && watch->progress != NULL;
}

static inline int qbfc_watch_stops(const qbfc_watch *watch, double log2_done)
{
    return qbfc_is_watched(watch) && watch->progress(log2_done, watch->context);
}

/* ---- Arrays that grow by one item at a time ---- */

/* `items` with room for one more than `used`, or NULL if *status is a failure, old or new. */
static inline void *qbfc_grow(int *status, void *items, size_t used, size_t *capacity, size_t size,
                              size_t limit)
{
    if (*status == QBFC_OK && used == limit)
        *status = QBFC_TOO_LARGE;
    if (*status != QBFC_OK)
        return NULL;
    if (used < *capacity)
        return items;
    size_t wanted = used == 0 ? 64 : 2 * used;
    void *larger = realloc(items, wanted * size);
    if (larger == NULL)
        *status = QBFC_NO_MEMORY;
    else
        *capacity = wanted;
    return larger;
}

/* ---- Formulas ---- */

static inline int qbfc_is_literal(int32_t word)
{
    return word != QBFC_CLAUSE && word < QBFC_ALL;
}

static inline int qbfc_ends_gate(int32_t word)
{
    return word == QBFC_ALL || word == QBFC_ANY || word == QBFC_GATE;
}

static inline int qbfc_ends_conjunct(int32_t word)
{
    return word == QBFC_CLAUSE || word == QBFC_ASSERT;
}

static inline int qbfc_ends_row(int32_t word)
{
    return qbfc_ends_conjunct(word) || qbfc_ends_gate(word);
}

/* How many values an operator of a postfix term takes from the stack. It puts one back. */
static inline int qbfc_arity(int32_t word)
{
    qbfc_assert(word >= QBFC_FALSE && word <= QBFC_ITE);
    return word == QBFC_ITE ? 3 : word >= QBFC_AND ? 2 : word == QBFC_NOT;
}

/* One row of psi: a list of literals or a postfix term, and the word that ends it. */
typedef struct {
    const int32_t *words;
    size_t count;
    int32_t end;
    bool is_term;
} qbfc_psi_row;

#define QBFC_BEFORE_ROWS                                                                           \
    {                                                                                              \
        NULL, 0, 0, false                                                                          \
    }

/* Moves on to f's next row, from QBFC_BEFORE_ROWS. Returns false after the last. */
static inline bool qbfc_next_row(const qbfc_formula *f, qbfc_psi_row *row)
{
    size_t start = row->words == NULL ? 0 : (size_t)(row->words - f->words) + row->count + 1;
    if (start == f->length)
        return false;
    row->words = f->words + start;
    row->count = 0;
    while (!qbfc_ends_row(row->words[row->count]))
        row->count++;
    qbfc_assert(start + row->count < f->length);
    row->end = row->words[row->count];
    row->is_term = row->end == QBFC_GATE || row->end == QBFC_ASSERT;
    return true;
}

/* How many variables, from quantifiers[v] on, make up the block that starts there. */
static inline unsigned long qbfc_block_size(const qbfc_formula *f, unsigned long v)
{
    qbfc_assert(v < f->n);
    int rest = f->quantifiers[v] == QBFC_AT_LEAST ? (int)QBFC_SAME_BLOCK : f->quantifiers[v];
    unsigned long end = v + 1;
    while (end < f->n && f->quantifiers[end] == rest)
        end++;
    return end - v;
}

/* Memory that is handed out from both ends. `low` is aligned to 8 bytes, and so is `high`. */
typedef struct {
    char *low, *high;
} qbfc_arena;

/* Reads the rows of a generated file. It puts f's arrays at the low end, and uses the high end only
 * while it runs. The result is QBFC_NO_MEMORY if that is too small, and QBFC_BAD_TABLE for a text
 * outside the subset of C that docs/qbfc.md states. */
QBFC_INTERNAL int qbfc_read_rows(qbfc_formula *f, const char *text, qbfc_arena *arena);
/* psi, where values[v] is variable v. The values of the gates are stored after them. */
QBFC_INTERNAL bool qbfc_run_rows(const qbfc_formula *f, unsigned char *values);

/* ---- Tables: what the runtime knows of each kind, beyond the file's G_u and active_row ---- */

typedef struct qbfc_table_kind {
    bool has_quantifiers; /* so its last entry is 0 or 1, and a QBF solver can give that */
    bool has_thresholds;  /* it has a row for each block of quantifiers, which may count */
    bool is_count;        /* it has one row, which counts models, and G reads no digit */
    bool is_users;        /* it has no formula and no closed form, and may leave its range */
    int largest_rise;     /* of G from one digit to the next, a factor of the Lipschitz constant */

    /* The bytes that `shape` needs for a formula; NULL if none. */
    size_t (*memory_for)(const qbfc_formula *f);
    /* Sets P and Q from u->derived's formula, and what else the table derives. If log2_B is 0, it
     * becomes lambda + Q + 5. Returns a status. */
    int (*shape)(qbfc_block *u, unsigned long lambda, void *memory);

    /* The bits that H(i, T) is held in, for 1 <= i <= P. */
    unsigned long (*width)(const qbfc_block *u, unsigned long i);
    /* log2 of the work that an entry H(i, T) may take, in calls of psi or G. */
    unsigned long (*cost)(const qbfc_block *u, unsigned long i);
    /* x_k in column T; NULL if there are no variables. */
    bool (*variable)(const qbfc_block *u, mpz_srcptr T, unsigned long k);
    /* Changes the low bits of a column below 2^Q so that row j is active in it. NULL if one row
     * always is. */
    void (*activate)(mpz_ptr T, const qbfc_block *u, unsigned long j);
    /* Whether H(i, T) is 0 whatever the formula. `lowest` is mpz_scan1(T, 0). NULL: never known. */
    bool (*is_idle)(const qbfc_block *u, unsigned long i, mpz_srcptr T, mp_bitcnt_t lowest);
} qbfc_table_kind;

/* For `shape`. */
static inline void qbfc_set_size(qbfc_block *u, unsigned long P, unsigned long Q,
                                 unsigned long lambda)
{
    u->P = P;
    u->Q = Q;
    if (u->log2_B == 0)
        u->log2_B = lambda + Q + 5;
}

/* A block's Lipschitz constant is below 2^-lambda. */
static inline long qbfc_lambda(const qbfc_block *u)
{
    return (long)u->log2_B - (long)u->Q - 5;
}

/* The least log2 B with which each digit that is read stays clear of the one before. */
QBFC_INTERNAL unsigned long qbfc_least_log2_B(const qbfc_block *u);

/* For a table with quantifiers, and 0 <= i <= P: s_i, and the variables of rows 1 to i. */
QBFC_INTERNAL unsigned long qbfc_zeros_of_row(const qbfc_block *u, unsigned long i);
QBFC_INTERNAL unsigned long qbfc_variables_up_to(const qbfc_block *u, unsigned long i);

/* In a table of the user's, each of their columns has become 2^this. */
static inline unsigned qbfc_slot_bits(const qbfc_block *u)
{
    return qbfc_bit_length(u->P - 1);
}

static inline qbfc_natural qbfc_natural_of(mpz_srcptr x)
{
    qbfc_assert(mpz_sgn(x) >= 0);
    qbfc_natural n = {mpz_getlimbn(x, 0), mpz_size(x) > 1 ? x : NULL};
    return n;
}

/* T as GMP's type. `view` holds it, and like *T must last while it is in use. */
static inline mpz_srcptr qbfc_as_mpz(mpz_ptr view, const qbfc_natural *T)
{
    return T->wide != NULL ? T->wide : mpz_roinit_n(view, &T->low, 1);
}

/* The file's active row, for 0 <= T < 2^Q; or -1. */
static inline long qbfc_active_row(const qbfc_machine *machine, const qbfc_block *u, qbfc_natural T)
{
    if (machine->active_row != NULL)
        return machine->active_row(T);
    return machine->active_row_of != NULL ? machine->active_row_of(u, T) : 0;
}

/* The same for any integer T. */
QBFC_INTERNAL long qbfc_row_at(const qbfc_machine *machine, const qbfc_block *u, mpz_srcptr T);
/* QBFC_OK if G is -1, 0 or 1, and else the failure that it stands for. */
QBFC_INTERNAL int qbfc_G_status(int G);
/* G(i, T, Y), for any i and integers T and Y. Returns a status. */
QBFC_INTERNAL int qbfc_table_G(int *G, const qbfc_machine *machine, const qbfc_block *u,
                               unsigned long i, mpz_srcptr T, mpz_srcptr Y);

/* ---- Steps ---- */

/* The step S takes h from one column to the next. It rises from 0 to 1 with flat ends,
 * S(1 - x) = 1 - S(x), and S' has one peak, at 1/2. */
typedef struct {
    bool smooth; /* infinitely differentiable; then the ramp in y has S(w) for w */
    double peak; /* S'(1/2) */
    double bend; /* a bound on |S''| */
    /* Rounds up the largest 2 S'(theta) |d bracket / dw|, where G moves by 1 between two digits. */
    int (*steepest)(mpfr_ptr out, mpfr_rnd_t up);
    /* S(x) >= 2^-result for x >= 2^-k; or ULONG_MAX, if that is out of reach. */
    unsigned long (*lower_bound)(unsigned long k);
    /* S or S' on (0, 1/2], as for qbfc_step_value. It overwrites x. */
    void (*enclose)(qbfc_bounds *out, qbfc_number *x, int slope);
    /* Replaces x in [0, 1/2] by S, S' or S'' there, as for qbfc_step_derivative. */
    void (*derivative)(mpfr_ptr x, int order);
} qbfc_step;

QBFC_INTERNAL const qbfc_step *qbfc_sine(void);
QBFC_INTERNAL const qbfc_step *qbfc_smooth(void);

static inline const qbfc_step *qbfc_step_of(const qbfc_machine *machine)
{
    return machine->smooth ? qbfc_smooth() : qbfc_sine();
}

/* For 0 <= x <= 1, each to all but a few bits of out's precision. A dyadic value comes out exact,
 * so a loop that waits for certain rounding ends. The second is S(1 - x). */
QBFC_INTERNAL int qbfc_step_value(qbfc_bounds *out, const qbfc_step *S, const qbfc_number *x);
QBFC_INTERNAL int qbfc_step_backward(qbfc_bounds *out, const qbfc_step *S, const qbfc_number *x);
QBFC_INTERNAL int qbfc_step_slope(qbfc_bounds *out, const qbfc_step *S, const qbfc_number *x);

/* Replaces x in [0, 1], of QBFC_STEP_BITS bits, by the derivative of S of the order 0, 1 or 2.
 * Wherever S or S' is above 2^-4096, it is within a relative 2^-80. S'' is within 2^-80. */
enum { QBFC_STEP_BITS = 128 };
QBFC_INTERNAL void qbfc_step_derivative(mpfr_ptr x, const qbfc_step *S, int order);

/* ---- Layouts: where a machine's questions lie ---- */

/* How a user names a question: not at all, by its number, or by a string of k bits. */
typedef enum { QBFC_ONE_QUESTION, QBFC_BY_INDEX, QBFC_BY_CODE } qbfc_naming;

/* A file's `locate` cuts [0, 1] into dyadic segments: blocks, amplifiers, and stretches where
 * g = 0. Each question owns a run of equal segments, of which the first is its block. What is left
 * 0 or NULL here takes the default in brackets. */
typedef struct qbfc_layout {
    /* A k with |g| <= 2^k wherever t >= 1 - 2^-ones. [From the segments of the one question.] */
    long (*size)(unsigned long ones);
    /* A k such that no error in y grows by more than 2^k before t, which comes as for `locate`.
     * [1, which covers a Lipschitz constant whose integral is up to 0.69.] */
    double (*growth)(qbfc_point *p);

    /* A k with |y''| <= 2^k for every solution, until t starts with more ones. [From the segments
     * of the one question. With many, Euler's method does not apply.] */
    long (*bend)(unsigned long ones);

    qbfc_naming naming;
    const char *encodes; /* what a code stands for, as a noun */
    /* A question's run starts at *start / 2^bits. Returns bits. [At 0.] */
    unsigned long (*origin)(mpz_ptr start, mpz_srcptr question, unsigned long k);
    unsigned segments;     /* in that run [1] */
    unsigned answer_after; /* how many of them it takes to reach the answer [1] */
    bool amplifies;        /* some segment is an amplifier */
    bool endless;          /* segments crowd towards t = 1 for ever */

    /* For a layout that keeps every answer in h: block k, or NULL after the last. *position comes
     * as that of answer k - 1, and leaves as that of answer k, which h holds at 2^-position. */
    const qbfc_block *(*stored_answer)(qbfc_point *p, unsigned long k, unsigned long *position);
    const char *const *facts; /* as a machine's */
} qbfc_layout;

/* The block of a machine in which one fills [0, 1]; otherwise NULL. */
static inline const qbfc_block *qbfc_whole_block(const qbfc_machine *machine)
{
    return machine->locate == NULL ? machine->blocks[0] : NULL;
}

/* The same for any layout with just one question. */
static inline const qbfc_block *qbfc_only_block(const qbfc_machine *machine)
{
    return machine->layout()->naming == QBFC_ONE_QUESTION ? machine->blocks[0] : NULL;
}

/* ---- Points: one exact evaluation of g ---- */

/* As m: nothing is negligible. */
#define QBFC_EXACTLY ULONG_MAX
/* The largest other m. */
#define QBFC_MAX_M (1UL << 60)

typedef enum { QBFC_ON_NOTHING, QBFC_ON_BLOCK, QBFC_ON_AMPLIFIER } qbfc_segment_kind;

/* What `locate` has found: a dyadic interval of width 2^-shift, with its own time s in [0, 1]. */
typedef struct {
    qbfc_segment_kind kind;
    unsigned long shift;
    qbfc_number s;
    bool mirrored, folds;
    const qbfc_block *block;
    unsigned long scale; /* values here are 2^-scale times the block's, or at most 2^-scale */
    mpz_t gain;          /* an amplifier's a */
    unsigned long ones;  /* the leading ones that were taken from t */
    mpz_t bits;          /* the last bits that were taken */
} qbfc_segment;

/* A block that a layout has made at run time. Its maker embeds this, and supplies the functions. */
typedef struct qbfc_block_owner qbfc_block_owner;
struct qbfc_block_owner {
    qbfc_block block;
    qbfc_derived derived;
    int (*build)(qbfc_block_owner *self); /* if the formula was put off; else NULL */
    /* A quicker way to the formula's truth than a search, or NULL. */
    int (*truth)(qbfc_block_owner *self, const qbfc_watch *watch, int *out);
    void (*release)(qbfc_block_owner *self);
};

struct qbfc_point {
    qbfc_cell cell; /* first, since its reader knows the point only by it */
    const qbfc_machine *machine;
    const qbfc_layout *layout;
    const qbfc_step *step;
    int status;      /* its first failure */
    unsigned long m; /* the value is wanted to 2^-m */
    qbfc_number t, y;

    qbfc_segment segment;
    qbfc_block_owner *owner; /* of the segment's block, unless the file holds that */

    /* The exact numbers behind the cell, which points into T, Y and next_Y. */
    mpz_t T, Y, next_Y;
    qbfc_number theta, w;
    long row;                     /* active, or -1 */
    unsigned long digit_position; /* as g_u asked */
    bool falling;                 /* the triangle wave falls at y */
};

static inline void qbfc_point_fail(qbfc_point *p, int status)
{
    if (p->status == QBFC_OK)
        p->status = status;
}

/* After g_u: the status of the values of G that count. */
static inline int qbfc_cell_status(const qbfc_cell *c)
{
    int status = qbfc_G_status(c->G_here);
    return status == QBFC_OK && c->on_ramp ? qbfc_G_status(c->G_next) : status;
}

/* Starts at t = y = 0. A point may be moved and evaluated any number of times, but not copied. */
QBFC_INTERNAL void qbfc_point_init(qbfc_point *p, const qbfc_machine *machine, unsigned long m);
QBFC_INTERNAL void qbfc_point_clear(qbfc_point *p);
/* Gives p a zeroed owner in place of the one that it has. Returns its block, without a formula. */
QBFC_INTERNAL qbfc_block *qbfc_adopt_block(qbfc_point *p, qbfc_block_owner *owner);

/* Finds the segment of p->t. There is none outside [0, 1], nor at 1 if segments pile up there. */
QBFC_INTERNAL void qbfc_locate(qbfc_point *p);
/* After qbfc_locate on a block: sets p->T, p->theta and p->row. */
QBFC_INTERNAL void qbfc_find_column(qbfc_point *p);
/* Moves p to t, and does both. Returns p->status. */
QBFC_INTERNAL int qbfc_move_to(qbfc_point *p, const qbfc_number *t);
/* After qbfc_locate on a block: builds its formula if that was put off. Returns p->status. */
QBFC_INTERNAL int qbfc_need_formula(qbfc_point *p);
/* Locates p->t, and returns its cell for g_u to fill in; or NULL if g_u has no part in g there. */
QBFC_INTERNAL qbfc_cell *qbfc_find_cell(qbfc_point *p);
/* The same, and runs g_u. Returns p->status. */
QBFC_INTERNAL int qbfc_evaluate(qbfc_point *p);

/* For p->cell.read_digit. */
QBFC_INTERNAL void qbfc_read_exact_digit(qbfc_cell *c, unsigned long position, unsigned long width);
/* After qbfc_locate: t's cell is a dyadic interval of width 2^-depth. */
QBFC_INTERNAL unsigned long qbfc_cell_depth(const qbfc_point *p);
/* The ends of the dyadic interval of width 2^-depth that holds t >= 0. */
QBFC_INTERNAL int qbfc_cell_ends(qbfc_number *left, qbfc_number *right, const qbfc_number *t,
                                 unsigned long depth);
/* On a block: the digit of row j has the weight 2^-result in y. */
QBFC_INTERNAL long qbfc_digit_bits(const qbfc_point *p, unsigned long j);

/* After qbfc_evaluate: encloses the value, to all but a few bits of out's precision. */
QBFC_INTERNAL int qbfc_point_bounds(qbfc_bounds *out, const qbfc_point *p);
/* The same, as a real number to round. */
QBFC_INTERNAL qbfc_real qbfc_point_value(qbfc_point *p);
/* Encloses g(t, y). */
QBFC_INTERNAL int qbfc_g_bounds(const qbfc_machine *machine, qbfc_bounds *out, const qbfc_number *t,
                                const qbfc_number *y);
/* The floor or the ceiling of 2^m g(t, y). */
QBFC_INTERNAL int qbfc_g_integer(const qbfc_machine *machine, mpz_ptr out, unsigned long m,
                                 const qbfc_number *t, const qbfc_number *y);

/* ---- Geometry: where a question's segments lie, and bounds on g there ---- */

/* How many segments a question owns. */
static inline unsigned qbfc_segment_count(const qbfc_layout *layout)
{
    return layout->segments > 0 ? layout->segments : 1;
}

/* Where they start. `question` is an index or a k-bit code, or NULL if there is only one. */
QBFC_INTERNAL int qbfc_question_origin(qbfc_number *out, const qbfc_layout *layout,
                                       mpz_srcptr question, unsigned long k);
/* Locates p at the start of segment i of the run that starts at `origin`. Returns p->status. */
QBFC_INTERNAL int qbfc_move_along(qbfc_point *p, const qbfc_number *origin, unsigned i);
/* For a layout with one question: calls `visit` with p on each of its segments in turn. */
QBFC_INTERNAL void qbfc_each_segment(const qbfc_machine *machine,
                                     void (*visit)(qbfc_point *p, void *context), void *context);
/* A k with |g| <= 2^k from t to end. */
QBFC_INTERNAL long qbfc_g_size(const qbfc_machine *machine, const qbfc_number *t,
                               const qbfc_number *end);
/* A Lipschitz constant of g in y, rounded up; infinite if there is none. */
QBFC_INTERNAL void qbfc_lipschitz(mpfr_ptr out, const qbfc_machine *machine);
/* After qbfc_locate: h's last digit at t has the weight 2^-bits. */
QBFC_INTERNAL int qbfc_last_digit(unsigned long *bits, const qbfc_point *p);

/* ---- The plain paths of the entries that have a fast one ---- */

QBFC_INTERNAL int qbfc_plain_mpfr(const qbfc_machine *machine, mpfr_ptr out, mpfr_srcptr t,
                                  mpfr_srcptr y, mpfr_rnd_t rnd);
QBFC_INTERNAL double qbfc_plain_double(const qbfc_machine *machine, double t, double y);
QBFC_INTERNAL double qbfc_plain_derivative(const qbfc_machine *machine, double t, double y,
                                           bool in_t);

#endif
