/* Points: one exact evaluation of g. */
#ifndef QBFC_POINT_H
#define QBFC_POINT_H

#include "machine/cells/layout.h"
#include "machine/steps/steps.h"
#include "machine/tables/tables.h"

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

/* Code outside this folder may set t and y, and note a failure. It only reads the rest. */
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

/* Moves p to t, and leaves it as `locate` gets it, with no bit of t taken yet. */
QBFC_INTERNAL void qbfc_start_at(qbfc_point *p, const qbfc_number *t);
/* Finds the segment of p->t. There is none outside [0, 1], nor at 1 if segments pile up there. */
QBFC_INTERNAL void qbfc_locate(qbfc_point *p);
/* After qbfc_locate: moves the segment's own time s on to its last moment. */
QBFC_INTERNAL void qbfc_finish_segment(qbfc_point *p);
/* After qbfc_locate on a block: sets p->T, p->theta and p->row. */
QBFC_INTERNAL void qbfc_find_column(qbfc_point *p);
/* Moves p to t, and does both. Returns p->status. */
QBFC_INTERNAL int qbfc_move_to(qbfc_point *p, const qbfc_number *t);
/* After qbfc_locate on a block: builds its formula if that was put off. Returns p->status. */
QBFC_INTERNAL int qbfc_need_formula(qbfc_point *p);
/* After qbfc_locate: the cell for g_u to fill in; or NULL if g_u has no part in g there. */
QBFC_INTERNAL qbfc_cell *qbfc_find_cell(qbfc_point *p);
/* Locates p->t, finds its cell, and runs g_u. Returns p->status. */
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
/* After qbfc_evaluate: a k with |2^m g| < 2^k, from S' < 4; or LONG_MAX if it has none at hand. */
QBFC_INTERNAL long qbfc_answer_bits(const qbfc_point *p);
/* After qbfc_evaluate: the integer nearest to a number within 1/16 of 2^m g. */
QBFC_INTERNAL int qbfc_point_integer(mpz_ptr out, qbfc_point *p);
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
/* Locates p at the start of segment i of the question whose segments start at `origin`. Returns
 * p->status. */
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

#endif
