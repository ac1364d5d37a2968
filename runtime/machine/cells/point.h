/* One exact evaluation of g: from t to its segment and its column, and then through the generated
 * file's g_u to a record of the value. */
#ifndef QBFC_CORE_POINT_H
#define QBFC_CORE_POINT_H

#include "machine/steps/step.h"
#include "machine/tables/table.h"

/* As m: nothing is negligible. */
#define QBFC_EXACTLY ULONG_MAX
/* The largest other m. */
#define QBFC_MAX_M (1UL << 60)

typedef enum { QBFC_ON_NOTHING, QBFC_ON_BLOCK, QBFC_ON_AMPLIFIER } qbfc_segment;

/* What stands behind a block that a layout made at run time. Its maker supplies the functions. */
typedef struct qbfc_made qbfc_made;
struct qbfc_made {
    int (*build)(qbfc_made *self, qbfc_formula *out); /* if the formula was put off; else NULL */
    int (*truth)(qbfc_made *self, const qbfc_watch *watch, int *out); /* a shortcut, or NULL */
    void (*release)(qbfc_made *self);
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
    qbfc_made *made;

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
QBFC_API qbfc_block *qbfc_own_block(qbfc_point *p, qbfc_made *made, long lambda);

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

#endif
