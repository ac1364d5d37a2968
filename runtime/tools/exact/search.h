/* The exponential part: deciding quantifiers, and counting models. */
#ifndef QBFC_EXACT_SEARCH_H
#define QBFC_EXACT_SEARCH_H

#include "qbfc/program.h"

typedef struct qbfc_ranks qbfc_ranks;
struct qbfc_job;

/* How to search. All zero is the default: every core, the widest vectors, no watch.
 *
 * A search that lasts a millisecond or so tells its watch -INFINITY first, for "a new search, and
 * no estimate"; a solver never tells it more. Later shares are estimates, and may fall. */
typedef struct qbfc_effort {
    unsigned threads;
    unsigned vector_bits; /* at most this many assignments at once: 64, 128, 256 or 512 */
    char *const *solver;  /* the argument list of a QBF solver to use instead, or NULL */
    qbfc_ranks *ranks;    /* other processes to share the work with, or NULL */
    qbfc_watch watch;
    /* If not NULL, this stands in for the built-in search of a truth. */
    int (*referee)(int *truth, const struct qbfc_job *job, struct qbfc_effort *effort);
    void *referee_context;
    char failure[256]; /* after QBFC_SOLVER_FAILED: what happened, as a phrase for a message */
} qbfc_effort;

/* psi_i, for i = n - fixed: the truth of f with its first `fixed` variables set to values[0],
 * values[1], ... */
QBFC_API int qbfc_search(int *truth, const qbfc_formula *f, const unsigned char *values,
                         unsigned long fixed, qbfc_effort *effort);

/* The number of X < end, for the `size` variables after those, that make the rest true. X has its
 * innermost variable lowest, and end <= 2^size. It spoils their values. */
QBFC_API int qbfc_count_below(mpz_ptr count, const qbfc_formula *f, unsigned char *values,
                              unsigned long fixed, unsigned long size, mpz_srcptr end,
                              qbfc_effort *effort);

/* For main. Under mpirun, in the MPI build, rank 0 gets the others in *ranks and returns 1; they
 * serve it until it leaves, and then return 0. Otherwise *ranks is NULL, and it returns 1. */
QBFC_API int qbfc_ranks_join(qbfc_ranks **ranks, const qbfc_program *program);
QBFC_API void qbfc_ranks_leave(qbfc_ranks *ranks);

#endif
