/* Rank 0, which runs the program and hands out tasks. This file takes the place of
 * exact/search/alone.c. Like a thread, a rank that finds no memory for a job leaves its share to
 * the others. */
#include "tools/mpi/wire.h"

#include <stdlib.h>

typedef enum { LEAD_OUT, LEAD_PREPARING, LEAD_IDLE, LEAD_SEARCHING, LEAD_DROPPING } lead_state;

typedef struct {
    lead_state state;
    unsigned long task;
} lead_follower;

typedef struct {
    qbfc_ranks ranks;
    int size;
    lead_follower followers[]; /* by rank */
} lead_team;

static void lead_order(int rank, qbfc_tag tag, unsigned long task)
{
    qbfc_wire_message order = {.task = task};
    qbfc_wire_send(rank, tag, &order);
}

static void lead_array(int rank, const void *array, size_t count, MPI_Datatype type)
{
    MPI_Send(array, (int)count, type, rank, QBFC_TAG_FORMULA, MPI_COMM_WORLD);
}

static void lead_brief(qbfc_ranks *self, const qbfc_job *job, size_t top)
{
    lead_team *team = (lead_team *)self;
    const qbfc_formula *f = job->f;
    qbfc_wire_message answer;
    qbfc_wire_message order = {.n = f->n,
                               .gates = f->gates,
                               .length = f->length,
                               .fixed = job->fixed,
                               .counted = job->counted,
                               .lane_bits = job->lane_bits,
                               .top = top};
    for (int rank = 1; rank < team->size; rank++)
        qbfc_wire_send(rank, QBFC_TAG_JOB, &order);
    for (int rank = 1; rank < team->size; rank++) {
        qbfc_wire_receive(rank, &answer);
        if (!answer.result)
            continue;
        lead_array(rank, f->words, f->length, MPI_INT32_T);
        lead_array(rank, f->quantifiers, f->n, MPI_UNSIGNED_CHAR);
        lead_array(rank, job->values, job->fixed, MPI_UNSIGNED_CHAR);
        team->followers[rank].state = LEAD_PREPARING;
    }
}

static void lead_hear(lead_follower *follower, int rank, qbfc_tasks *tasks)
{
    qbfc_wire_message answer;
    qbfc_wire_receive(rank, &answer);
    if (follower->state != LEAD_PREPARING)
        qbfc_tasks_finish(tasks, follower->task, answer.result, answer.work);
    follower->state = follower->state == LEAD_PREPARING && !answer.result ? LEAD_OUT : LEAD_IDLE;
}

static void lead_tend(qbfc_ranks *self, qbfc_tasks *tasks)
{
    lead_team *team = (lead_team *)self;
    for (int rank; (rank = qbfc_wire_waiting(MPI_ANY_SOURCE)) >= 0;)
        lead_hear(&team->followers[rank], rank, tasks);
    for (int rank = 1; rank < team->size; rank++) {
        lead_follower *follower = &team->followers[rank];
        if (follower->state == LEAD_IDLE && qbfc_tasks_take(tasks, &follower->task)) {
            lead_order(rank, QBFC_TAG_PIECE, follower->task);
            follower->state = LEAD_SEARCHING;
        } else if (follower->state == LEAD_SEARCHING && !qbfc_tasks_wanted(tasks, follower->task)) {
            lead_order(rank, QBFC_TAG_DROP, 0);
            follower->state = LEAD_DROPPING;
        }
    }
}

static void lead_dismiss(qbfc_ranks *self, qbfc_tasks *tasks)
{
    lead_team *team = (lead_team *)self;
    for (int rank = 1; rank < team->size; rank++)
        lead_order(rank, QBFC_TAG_DROP, 0);
    for (int rank = 1; rank < team->size; rank++) {
        lead_follower *follower = &team->followers[rank];
        if (follower->state != LEAD_OUT && follower->state != LEAD_IDLE)
            lead_hear(follower, rank, tasks);
        lead_order(rank, QBFC_TAG_DISMISS, 0);
        follower->state = LEAD_OUT;
    }
}

static void lead_send(unsigned long rank, const qbfc_batch *batch)
{
    qbfc_wire_message order = {.batch = *batch};
    qbfc_wire_send((int)rank, QBFC_TAG_BATCH, &order);
}

static void lead_collect(unsigned long rank, qbfc_stretch *out, uint64_t count)
{
    MPI_Recv(out, 2 * (int)count, MPI_INT64_T, (int)rank, QBFC_TAG_BATCH, MPI_COMM_WORLD,
             MPI_STATUS_IGNORE);
}

static void lead_end(int size)
{
    for (int rank = 1; rank < size; rank++)
        lead_order(rank, QBFC_TAG_LEAVE, 0);
    MPI_Finalize();
}

/* Started by hand, MPI_Init would launch a daemon just to learn that we are alone. */
static bool lead_was_launched(void)
{
    return getenv("OMPI_COMM_WORLD_SIZE") || getenv("PMIX_RANK") || getenv("PMI_RANK");
}

bool qbfc_ranks_join(qbfc_ranks **ranks, const qbfc_machine *machine)
{
    *ranks = NULL;
    if (!lead_was_launched())
        return true;
    int provided = 0;
    int rank = 0;
    int size = 0;
    MPI_Init_thread(NULL, NULL, MPI_THREAD_FUNNELED, &provided);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_size(MPI_COMM_WORLD, &size);
    if (rank != 0) {
        qbfc_serve_rank_0(machine);
        MPI_Finalize();
        return false;
    }
    lead_team *team = calloc(1, sizeof *team + (size_t)size * sizeof *team->followers);
    if (team == NULL) {
        lead_end(size);
        return true;
    }
    qbfc_workers workers = {0, (unsigned long)size - 1, lead_send, lead_collect};
    team->ranks = (qbfc_ranks){workers.ranks, lead_brief, lead_tend, lead_dismiss, workers};
    team->size = size;
    *ranks = &team->ranks;
    return true;
}

void qbfc_ranks_leave(qbfc_ranks *ranks)
{
    if (ranks != NULL)
        lead_end(((lead_team *)ranks)->size);
    free(ranks);
}
