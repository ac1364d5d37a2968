/* A netlist sorted for the walk. Variables that psi does not read are left out, the innermost of
 * the others go into lanes, and each of the rest starts a level: the nodes and the checks that can
 * be evaluated once it has a value. Level 0 holds what depends on the lanes alone. */
#ifndef QBFC_EXACT_PLAN_H
#define QBFC_EXACT_PLAN_H

#include "tools/exact/search/netlist.h"

typedef struct {
    uint32_t first;     /* the index of its variable; its nodes follow, up to the next level's */
    uint32_t checks[2]; /* where those for each value begin; they end where the next begin */
    unsigned char quantifier;
} qbfc_level;

/* Index 0 is the constant, and 1 ... lane_bits are the lanes' variables. */
typedef struct {
    unsigned lane_bits, universal_lanes;
    /* The counted variables: levels 1 to counted_levels, the first lanes, and those left out. */
    size_t counted_levels;
    unsigned counted_lanes;
    unsigned long shift;
    size_t depth;       /* the last level */
    qbfc_level *levels; /* with one more, to mark the ends */
    qbfc_node *nodes;
    uint32_t *checks; /* literals that must be true */
} qbfc_plan;

/* Needs clearing whatever the result. A job gives the same plan on every processor. */
QBFC_API int qbfc_plan_make(qbfc_plan *plan, const qbfc_job *job, const qbfc_watch *watch);
QBFC_API void qbfc_plan_clear(qbfc_plan *plan);

#endif
