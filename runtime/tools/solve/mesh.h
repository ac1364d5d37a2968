/* The panels on which Picard's iteration keeps an iterate. None has a breakpoint inside. */
#ifndef QBFC_SOLVE_MESH_H
#define QBFC_SOLVE_MESH_H

#include "tools/solve/ivp.h"

typedef struct {
    mpfr_t start, width;
    int rough; /* to be halved */
} qbfc_panel;

typedef struct {
    qbfc_panel *panels;
    size_t count, room;
    long precision;     /* of a time within a panel, relative to its width */
    size_t panel_bytes; /* that the caller keeps for each panel */
    size_t bytes;       /* in all, at most QBFC_PICARD_MAX_BYTES */
} qbfc_mesh;

QBFC_API void qbfc_mesh_init(qbfc_mesh *mesh, long precision, size_t panel_bytes);
QBFC_API void qbfc_mesh_clear(qbfc_mesh *mesh);
/* Gives an empty mesh a panel for each piece between p's breakpoints. */
QBFC_API int qbfc_mesh_cover(qbfc_mesh *mesh, const qbfc_ivp *p);
/* Halves the rough panels. */
QBFC_API int qbfc_mesh_refine(qbfc_mesh *mesh);
/* The time at a node of [0, 1], with the precision that it needs. */
QBFC_API void qbfc_panel_time(mpfr_ptr out, const qbfc_panel *panel, mpfr_srcptr node);

#endif
