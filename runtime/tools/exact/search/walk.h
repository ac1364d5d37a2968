/* One worker's depth-first search of a plan, which can be put down and taken up again. */
#ifndef QBFC_EXACT_WALK_H
#define QBFC_EXACT_WALK_H

#include "tools/exact/search/lanes.h"

typedef struct {
    const qbfc_plan *plan;
    qbfc_kernel *kernel;
    uint64_t *vectors, *passed; /* see qbfc_kernel */
    unsigned char *values;      /* of each level's variable */
    uint64_t *since;            /* `work` when each got that value */
    size_t top;                 /* the piece fixes levels 1 ... top */
    size_t level;               /* the next to evaluate; those above it are up to date */
    uint64_t work;              /* on this piece so far, in vector operations */
    uint64_t result;            /* the piece's truth, or its models */
} qbfc_walk;

/* The memory that a walk takes, roughly. */
QBFC_API size_t qbfc_walk_bytes(const qbfc_plan *plan);
/* Needs clearing whatever the result. */
QBFC_API int qbfc_walk_init(qbfc_walk *walk, const qbfc_plan *plan, size_t top);
QBFC_API void qbfc_walk_clear(qbfc_walk *walk);

/* Turns to the piece whose variables spell this number, outermost highest. */
QBFC_API void qbfc_walk_start(qbfc_walk *walk, unsigned long piece);
/* Works for a fraction of a millisecond, or longer on a large plan. Returns 1 if the piece is done.
 */
QBFC_API int qbfc_walk_on(qbfc_walk *walk);
/* log2 of an estimate of the work that an unfinished piece takes in all. */
QBFC_API double qbfc_walk_log2_size(const qbfc_walk *walk);

#endif
