/* What rank 0 and another rank say to each other. Every order below that has an answer gets exactly
 * one, so both always know who is to speak. A failure of MPI itself ends the whole run. */
#ifndef QBFC_MPI_WIRE_H
#define QBFC_MPI_WIRE_H

#include "tools/exact/search/search.h"

#include <mpi.h>

typedef enum {
    QBFC_TAG_JOB,     /* answered: whether there is room for the formula */
    QBFC_TAG_FORMULA, /* three arrays, answered: whether the rank is ready */
    QBFC_TAG_PIECE,   /* answered: its result */
    QBFC_TAG_DROP,    /* answer now, if the answer is still owed */
    QBFC_TAG_DISMISS, /* the job is over */
    QBFC_TAG_BATCH,   /* between jobs, answered: an array of its stretches */
    QBFC_TAG_LEAVE,   /* the program is over */
    QBFC_TAG_ANSWER
} qbfc_tag;

typedef struct {
    uint64_t n, gates, length, fixed, counted, lane_bits, top; /* of a job */
    uint64_t task, result, work;
    qbfc_batch batch;
} qbfc_wire_message;

QBFC_INTERNAL void qbfc_wire_send(int rank, qbfc_tag tag, const qbfc_wire_message *message);
/* A rank from which a message is waiting, or -1. `rank` may be MPI_ANY_SOURCE. */
QBFC_INTERNAL int qbfc_wire_waiting(int rank);
QBFC_INTERNAL qbfc_tag qbfc_wire_receive(int rank, qbfc_wire_message *message);

/* Obeys rank 0 until it leaves. */
QBFC_INTERNAL void qbfc_serve_rank_0(const qbfc_machine *machine);

#endif
