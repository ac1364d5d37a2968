/* Who works on a search. The calling thread begins alone, and calls in threads and ranks only when
 * the job proves long. Between slices of its own work it tends the ranks and the watch. */
#include "common/watch.h"
#include "tools/exact/search/search.h"
#include "tools/system/system.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum {
    /* Vector operations for about a millisecond. So much is done before other threads are called,
       and between two reports to the watch. */
    WORKERS_SOLO_WORK = 1 << 20,
    WORKERS_MOST_THREADS = 1024,
    WORKERS_IDLE_NANOSECONDS = 100000
};
#define WORKERS_MOST_BYTES (1UL << 31)

typedef struct {
    qbfc_walk walk;
    unsigned long task;
    bool holding;
} workers_member;

typedef struct {
    const qbfc_job *job;
    qbfc_effort *effort;
    qbfc_tasks tasks;
    unsigned long wanted, started; /* threads, besides the caller */
    pthread_t *threads;
    int called_in;
} workers_team;

/* Does one slice. Returns the work that it took, or 0 if nothing is left to take. */
static uint64_t workers_slice(workers_member *w, qbfc_tasks *tasks)
{
    if (!w->holding) {
        if (!qbfc_tasks_take(tasks, &w->task))
            return 0;
        qbfc_walk_start(&w->walk, w->task);
    }
    uint64_t before = w->walk.work;
    w->holding = !qbfc_walk_on(&w->walk) && qbfc_tasks_wanted(tasks, w->task);
    if (!w->holding)
        qbfc_tasks_finish(tasks, w->task, w->walk.result, w->walk.work);
    return w->walk.work - before;
}

/* A thread that cannot be started, or finds no memory, leaves its share to the others. */
static void *workers_thread(void *context)
{
    qbfc_tasks *tasks = (qbfc_tasks *)context;
    workers_member w;
    w.holding = false;
    if (qbfc_walk_init(&w.walk, tasks->plan, tasks->top) == QBFC_OK)
        while (workers_slice(&w, tasks) > 0)
            continue;
    qbfc_walk_clear(&w.walk);
    return NULL;
}

static void workers_call_in(workers_team *team)
{
    qbfc_assert(!team->called_in);
    team->called_in = 1;
    if (team->effort->ranks != NULL)
        team->effort->ranks->brief(team->effort->ranks, team->job, team->tasks.top);
    team->threads = (pthread_t *)calloc(team->wanted + 1, sizeof *team->threads);
    team->started = qbfc_start_threads(team->threads, team->wanted, workers_thread, &team->tasks);
}

static void workers_dismiss(workers_team *team)
{
    qbfc_tasks_abandon(&team->tasks);
    while (team->started > 0)
        pthread_join(team->threads[--team->started], NULL);
    free(team->threads);
    if (team->called_in && team->effort->ranks != NULL)
        team->effort->ranks->dismiss(team->effort->ranks, &team->tasks);
}

static int workers_lead(workers_team *team, workers_member *w)
{
    qbfc_tasks *tasks = &team->tasks;
    const qbfc_watch *watch = &team->effort->watch;
    qbfc_ranks *ranks = team->effort->ranks;
    const struct timespec pause = {0, WORKERS_IDLE_NANOSECONDS};
    uint64_t work = 0;
    uint64_t unwatched = 0;
    uint64_t looks = 0;
    double log2_done = -INFINITY;
    while (!qbfc_tasks_over(tasks)) {
        if (work > WORKERS_SOLO_WORK && !team->called_in && tasks->top > 0)
            workers_call_in(team);
        uint64_t slice = workers_slice(w, tasks);
        if (slice == 0)
            nanosleep(&pause, NULL);
        work += slice;
        unwatched += slice == 0 ? (uint64_t)WORKERS_IDLE_NANOSECONDS : slice;
        if (team->called_in && ranks != NULL)
            ranks->tend(ranks, tasks);
        if (unwatched < WORKERS_SOLO_WORK || watch->progress == NULL)
            continue;
        unwatched = 0;
        if (w->holding && looks++ > 0)
            log2_done = qbfc_tasks_log2_done(tasks, &w->walk);
        if (qbfc_watch_stops(watch, log2_done))
            return QBFC_STOPPED;
    }
    return QBFC_OK;
}

/* Under MPI each core is expected to have a rank of its own. */
static unsigned long workers_thread_count(const qbfc_plan *plan, const qbfc_effort *effort)
{
    if (plan->depth <= QBFC_TASK_DEPTH)
        return 1;
    long asked = effort->threads;
    if (asked == 0)
        asked = effort->ranks != NULL ? 1 : qbfc_cores();
    long most = (long)(WORKERS_MOST_BYTES / qbfc_walk_bytes(plan));
    most = most < WORKERS_MOST_THREADS ? most : (long)WORKERS_MOST_THREADS;
    asked = asked < most ? asked : most;
    return asked < 1 ? 1 : (unsigned long)asked;
}

static int workers_search(uint64_t *result, const qbfc_plan *plan, const qbfc_job *job,
                          qbfc_effort *effort)
{
    workers_team team;
    memset(&team, 0, sizeof team);
    team.job = job;
    team.effort = effort;
    team.wanted = workers_thread_count(plan, effort) - 1;
    unsigned long workers = 1 + team.wanted + (effort->ranks != NULL ? effort->ranks->count : 0);
    int status = qbfc_tasks_init(&team.tasks, plan, workers);
    if (status != QBFC_OK)
        return status;
    workers_member w;
    w.holding = false;
    status = qbfc_walk_init(&w.walk, plan, team.tasks.top);
    if (status == QBFC_OK)
        status = workers_lead(&team, &w);
    workers_dismiss(&team);
    *result = team.tasks.result;
    qbfc_walk_clear(&w.walk);
    qbfc_tasks_clear(&team.tasks);
    return status;
}

int qbfc_job_run(qbfc_outcome *out, const qbfc_job *job, qbfc_effort *effort)
{
    qbfc_assert(job->fixed + job->counted <= job->f->n);
    if (job->f->n - job->fixed <= QBFC_MAX_LANE_BITS)
        return qbfc_job_direct(out, job);
    qbfc_plan plan;
    int status = qbfc_plan_make(&plan, job, &effort->watch);
    if (status == QBFC_OK)
        status = workers_search(&out->value, &plan, job, effort);
    out->shift = plan.shift;
    qbfc_plan_clear(&plan);
    return status;
}
