/* One evaluation of g, from t to its segment, its cell, y's digit and an exact description of the
 * value. The generated file drives the steps; see the end of qbfc.h. */
#ifndef QBFC_CORE_POINT_H
#define QBFC_CORE_POINT_H

#include "core/bounds.h"

/* As m: nothing is negligible. */
#define QBFC_EXACTLY ULONG_MAX
/* The largest other m. */
#define QBFC_MAX_M (1UL << 60)

typedef enum { QBFC_ON_NOTHING, QBFC_ON_BLOCK, QBFC_ON_AMPLIFIER } qbfc_segment;

/* A block that was decoded from t. Whoever decodes it supplies the functions. */
typedef struct qbfc_decoded qbfc_decoded;
struct qbfc_decoded {
    qbfc_block block;
    int (*build)(qbfc_decoded *self); /* fills in block.formula; NULL if that is done */
    int (*truth)(qbfc_decoded *self, const qbfc_watch *watch, int *out); /* a shortcut, or NULL */
    void (*release)(qbfc_decoded *self);
};

struct qbfc_point {
    const qbfc_program *program;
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
    qbfc_decoded *decoded;
    unsigned long ones;  /* the leading ones that were taken from t */
    unsigned long scale; /* a block's; an amplifier's kappa */
    mpz_t gain;          /* an amplifier's a */

    /* The cell and the digit, on a block. */
    mpz_t T;
    qbfc_number theta;
    long row;       /* active, or -1 */
    unsigned digit; /* Y mod 4; read only if row > 0 */
    qbfc_number w;

    /* g_u = 2^exponent S'(theta) ((1 - w) G_here + w G_next) */
    long exponent;
    int G_here, G_next;
};

/* Sets n and the constants that follow from it, for a block made at run time. */
QBFC_API void qbfc_block_shape(qbfc_block *u, unsigned long n, unsigned long lambda);

/* Starts at t = y = 0. A point may be moved and evaluated any number of times. */
QBFC_API void qbfc_point_init(qbfc_point *p, const qbfc_machine *machine, unsigned long m);
QBFC_API void qbfc_point_clear(qbfc_point *p);
QBFC_API void qbfc_point_fail(qbfc_point *p, int status);

/* Finds the segment of p->t. There is none outside [0, 1], nor at 1 if segments pile up there. */
QBFC_API void qbfc_locate(qbfc_point *p);
/* After qbfc_locate: t's cell is a dyadic interval of width 2^-depth. */
QBFC_API unsigned long qbfc_cell_depth(const qbfc_point *p);
/* The ends of the dyadic interval of width 2^-depth that holds t >= 0. */
QBFC_API int qbfc_cell_ends(qbfc_number *left, qbfc_number *right, const qbfc_number *t,
                            unsigned long depth);
/* After qbfc_locate on a block: builds its formula if that was put off. Returns p->status. */
QBFC_API int qbfc_need_formula(qbfc_point *p);
/* Locates p->t and describes g(p->t, p->y). Returns p->status. */
QBFC_API int qbfc_evaluate(qbfc_point *p);

#endif
