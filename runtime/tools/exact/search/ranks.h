/* Other processes, as the search sees them. runtime/mpi/ is the only one to supply any. */
#ifndef QBFC_EXACT_RANKS_H
#define QBFC_EXACT_RANKS_H

#include "tools/exact/search/tasks.h"
#include "tools/solve/stretch.h"

struct qbfc_ranks {
    unsigned long count; /* not counting this one */
    /* Tells them the job. Until `dismiss`, they then work on what `tend` hands them. */
    void (*brief)(qbfc_ranks *self, const qbfc_job *job, size_t top);
    /* Collects results, calls off unwanted pieces, and hands out new ones. It does not wait. */
    void (*tend)(qbfc_ranks *self, qbfc_pieces *pieces);
    /* Once no piece is wanted any more. */
    void (*dismiss)(qbfc_ranks *self, qbfc_pieces *pieces);
    qbfc_hands hands; /* the same processes, for an integrator */
};

#endif
