#ifndef QBFC_SOLVE_CELL_METHOD_H
#define QBFC_SOLVE_CELL_METHOD_H

#include "tools/solve/gauss.h"
#include "tools/solve/terrain.h"

/* For a p that ends within the block s. It leaves to c the cells that it cannot vouch for. */
QBFC_API int qbfc_cell_method(const qbfc_survey *s, qbfc_collocation *c, qbfc_ivp *p);

#endif
