/* Who works on a search. The calling thread begins alone, and calls in threads and ranks only when
 * the job proves long. Between slices of its own work it tends the ranks and the watch. */
#include "tools/exact/search/ranks.h"
#include "tools/system/cores.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { CREW_SOLO_WORK = 1 << 20, CREW_MOST_THREADS = 1024, CREW_IDLE_NANOSECONDS = 100000 };
#define CREW_MOST_BYTES (1UL << 31)

typedef struct {
    qbfc_walk walk;
    unsigned long piece;
    int holding;
} crew_worker;

typedef struct {
    const qbfc_job *job;
    qbfc_effort *effort;
    qbfc_pieces pieces;
    unsigned long wanted, started; /* threads, besides the caller */
    pthread_t *threads;
    int called_in;
} crew_state;

/* Does one slice. Returns the work that it took, or 0 if nothing is left to take. */
static uint64_t crew_slice(crew_worker *w, qbfc_pieces *pieces)
{
    if (!w->holding) {
        if (!qbfc_pieces_take(pieces, &w->piece))
            return 0;
        qbfc_walk_start(&w->walk, w->piece);
    }
    uint64_t before = w->walk.work;
    w->holding = !qbfc_walk_on(&w->walk) && qbfc_pieces_wanted(pieces, w->piece);
    if (!w->holding)
        qbfc_pieces_finish(pieces, w->piece, w->walk.result, w->walk.work);
    return w->walk.work - before;
}

/* A thread that cannot be started, or finds no memory, leaves its share to the others. */
static void *crew_thread(void *context)
{
    qbfc_pieces *pieces = (qbfc_pieces *)context;
    crew_worker w;
    w.holding = 0;
    if (qbfc_walk_init(&w.walk, pieces->plan, pieces->top) == QBFC_OK)
        while (crew_slice(&w, pieces) > 0)
            continue;
    qbfc_walk_clear(&w.walk);
    return NULL;
}

static void crew_call_in(crew_state *crew)
{
    crew->called_in = 1;
    if (crew->effort->ranks != NULL)
        crew->effort->ranks->brief(crew->effort->ranks, crew->job, crew->pieces.top);
    crew->threads = (pthread_t *)calloc(crew->wanted + 1, sizeof *crew->threads);
    crew->started = qbfc_start_threads(crew->threads, crew->wanted, crew_thread, &crew->pieces);
}

static void crew_dismiss(crew_state *crew)
{
    qbfc_pieces_abandon(&crew->pieces);
    while (crew->started > 0)
        pthread_join(crew->threads[--crew->started], NULL);
    free(crew->threads);
    if (crew->called_in && crew->effort->ranks != NULL)
        crew->effort->ranks->dismiss(crew->effort->ranks, &crew->pieces);
}

static int crew_lead(crew_state *crew, crew_worker *w)
{
    qbfc_pieces *pieces = &crew->pieces;
    const qbfc_watch *watch = &crew->effort->watch;
    qbfc_ranks *ranks = crew->effort->ranks;
    const struct timespec pause = {0, CREW_IDLE_NANOSECONDS};
    uint64_t work = 0, unwatched = 0, looks = 0;
    double log2_done = -INFINITY;
    while (!qbfc_pieces_over(pieces)) {
        if (work > CREW_SOLO_WORK && !crew->called_in && pieces->top > 0)
            crew_call_in(crew);
        uint64_t slice = crew_slice(w, pieces);
        if (slice == 0)
            nanosleep(&pause, NULL);
        work += slice;
        unwatched += slice == 0 ? (uint64_t)CREW_IDLE_NANOSECONDS : slice;
        if (crew->called_in && ranks != NULL)
            ranks->tend(ranks, pieces);
        if (unwatched < CREW_SOLO_WORK || watch->progress == NULL)
            continue;
        unwatched = 0;
        if (w->holding && looks++ > 0)
            log2_done = qbfc_pieces_log2_done(pieces, &w->walk);
        if (qbfc_watch_stops(watch, log2_done))
            return QBFC_STOPPED;
    }
    return QBFC_OK;
}

/* Under MPI each core is expected to have a rank of its own. */
static unsigned long crew_thread_count(const qbfc_plan *plan, const qbfc_effort *effort)
{
    if (plan->depth <= QBFC_PIECE_DEPTH)
        return 1;
    long asked = effort->threads;
    if (asked == 0)
        asked = effort->ranks != NULL ? 1 : qbfc_cores();
    long most = (long)(CREW_MOST_BYTES / qbfc_walk_bytes(plan));
    most = most < CREW_MOST_THREADS ? most : (long)CREW_MOST_THREADS;
    asked = asked < most ? asked : most;
    return asked < 1 ? 1 : (unsigned long)asked;
}

static int crew_search(uint64_t *result, const qbfc_plan *plan, const qbfc_job *job,
                       qbfc_effort *effort)
{
    crew_state crew;
    memset(&crew, 0, sizeof crew);
    crew.job = job;
    crew.effort = effort;
    crew.wanted = crew_thread_count(plan, effort) - 1;
    unsigned long workers = 1 + crew.wanted + (effort->ranks != NULL ? effort->ranks->count : 0);
    int status = qbfc_pieces_init(&crew.pieces, plan, workers);
    if (status != QBFC_OK)
        return status;
    crew_worker w;
    w.holding = 0;
    status = qbfc_walk_init(&w.walk, plan, crew.pieces.top);
    if (status == QBFC_OK)
        status = crew_lead(&crew, &w);
    crew_dismiss(&crew);
    *result = crew.pieces.result;
    qbfc_walk_clear(&w.walk);
    qbfc_pieces_clear(&crew.pieces);
    return status;
}

int qbfc_job_run(qbfc_outcome *out, const qbfc_job *job, qbfc_effort *effort)
{
    if (job->f->n - job->fixed <= QBFC_MAX_LANE_BITS)
        return qbfc_job_direct(out, job);
    qbfc_plan plan;
    int status = qbfc_plan_make(&plan, job, &effort->watch);
    if (status == QBFC_OK)
        status = crew_search(&out->value, &plan, job, effort);
    out->shift = plan.shift;
    qbfc_plan_clear(&plan);
    return status;
}
