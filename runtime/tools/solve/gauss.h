/* Gauss-Legendre collocation for any y' = f(t, y) that is smooth between its breakpoints. */
#ifndef QBFC_SOLVE_GAUSS_H
#define QBFC_SOLVE_GAUSS_H

#include "tools/solve/quadrature.h"

/* One step, from (start, p->y) over `width`. */
typedef struct {
    qbfc_quadrature gauss, lobatto;
    mpfr_ptr slopes, fresh; /* f at the nodes, and room for its next values */
    mpfr_t start, width, tolerance;
    mpfr_t time, stage; /* an argument of f */
    mpfr_t sample;      /* its value */
    long size;          /* so far in this step, |f| < 2^size */
    bool dyadic;        /* the width is a power of 2 */
    mpfr_t change, check, term;
    mpfr_t y_before; /* at the start of the piece */
    double share;    /* of the piece */
} qbfc_collocation;

/* The nodes are computed when they are first needed, so this costs next to nothing. */
QBFC_API void qbfc_collocation_init(qbfc_collocation *c, long bits);
QBFC_API void qbfc_collocation_clear(qbfc_collocation *c);
/* Leaves the step's change of y in c->change, or gives QBFC_NO_CONVERGENCE if the step is too long
 * for c->tolerance. The caller sets the precisions of c->time and c->stage. */
QBFC_API int qbfc_collocation_step(qbfc_collocation *c, qbfc_ivp *p);

/* Moves p to `stop`, which is no later than the next breakpoint, or else leaves it where it was. */
QBFC_API int qbfc_gauss_piece(qbfc_collocation *c, qbfc_ivp *p, mpfr_srcptr stop);
/* Moves p to its end. */
QBFC_API int qbfc_gauss(qbfc_collocation *c, qbfc_ivp *p);

#endif
