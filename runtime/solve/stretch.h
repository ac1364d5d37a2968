/* What the construction and the breakpoints tell of a machine's layout, without its formula. */
#ifndef QBFC_SOLVE_STRETCH_H
#define QBFC_SOLVE_STRETCH_H

#include "solve/gauss.h"

/* A block, an amplifier or an empty interval. Its cells all have the width 2^-depth. */
typedef struct {
    mpfr_t start, end;
    long depth;
    long ones; /* that its times begin with, where there are many blocks */
    /* On a block, h = h_u(s) / 2^scale. Elsewhere Q is 0 and the rest means nothing. */
    long Q, log2_B, scale;
    int mirrored;
} qbfc_stretch;

QBFC_API void qbfc_stretch_init(qbfc_stretch *s);
QBFC_API void qbfc_stretch_clear(qbfc_stretch *s);
/* The stretch of t, for 0 <= t < 1. */
QBFC_API int qbfc_stretch_find(qbfc_stretch *s, const qbfc_machine *machine, mpfr_srcptr t);

/* log2 of the number of cells from t to end, for 0 <= t < end <= 1, and end < 1 where there are
 * infinitely many. There it is an estimate. */
QBFC_API double qbfc_log2_cells(const qbfc_machine *machine, mpfr_srcptr t, mpfr_srcptr end);
/* A whole k such that no error in y grows by more than 2^k before `end`, as above. */
QBFC_API double qbfc_log2_growth(const qbfc_machine *machine, mpfr_srcptr end);

/* The cell method, for a p that ends within s. It leaves to c the cells that it cannot vouch for.
 */
QBFC_API int qbfc_cell_method(const qbfc_machine *machine, const qbfc_stretch *s,
                              qbfc_collocation *c, qbfc_ivp *p);

#endif
