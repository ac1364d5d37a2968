/* The library reports on one search or integration at a time: a stage, which begins with nothing
 * done. A command may run many, so the stage and the whole command each have a clock and an
 * estimate. Each is judged once, after a brief try, so that work which was let through is never
 * thrown away later. Work is timed by the processor, so a reader that pauses, or a job that is
 * suspended, adds nothing to an estimate. */
#include "tools/cli/frame/cli.h"
#include "tools/system/system.h"

#include <math.h>
#include <sys/resource.h>
#include <time.h>
#include <unistd.h>

enum { PROGRESS_TRY = 2, PROGRESS_DAY = 24 * 60 * 60, PROGRESS_LOOKS_PER_SECOND = 100 };

/* This thread takes part in all work but an outside solver's. */
static double progress_work_clock(void)
{
    struct timespec own;
    struct rusage solvers;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &own);
    getrusage(RUSAGE_CHILDREN, &solvers);
    return (double)(own.tv_sec + solvers.ru_utime.tv_sec + solvers.ru_stime.tv_sec) +
           1e-9 * (double)own.tv_nsec +
           1e-6 * (double)(solvers.ru_utime.tv_usec + solvers.ru_stime.tv_usec);
}

static void progress_draw(qbfc_progress *p, double now, double log2_done)
{
    if (!p->visible || now - p->started < 1 || now - p->drawn < 0.25)
        return;
    p->drawn = now;
    if (qbfc_is_finite(p->log2_left))
        fprintf(stderr, "\r%5.1f%% done, about %s left\033[K", 100 * exp2(log2_done),
                qbfc_spell_time(p->log2_left).text);
    else
        fprintf(stderr, "\rworking for %s\033[K", qbfc_spell_time(log2(now - p->started)).text);
}

/* log2 of the time left, by one clock; it may refuse the work. With nothing done, as while an
 * outside solver runs, there is no estimate and so no refusal. */
static double progress_judge(qbfc_cli *cli, double elapsed, double log2_done, bool *judged)
{
    if (!qbfc_is_finite(log2_done))
        return INFINITY;
    double left = log2(elapsed) + log2(1 - fmin(exp2(log2_done), 1)) - log2_done;
    if (!*judged && elapsed >= (double)PROGRESS_TRY && qbfc_is_finite(left)) {
        *judged = true;
        cli->progress.refused |= !cli->forced && left > log2((double)PROGRESS_DAY);
    }
    return left;
}

/* Judges the stage, if there is one, and the whole command. The longer estimate is shown. */
static void progress_look(qbfc_cli *cli, bool in_stage, double log2_done)
{
    qbfc_progress *p = &cli->progress;
    double now = qbfc_now();
    double left = INFINITY;
    if (now - p->looked < 1 / (double)PROGRESS_LOOKS_PER_SECOND)
        return;
    p->looked = now;
    double work = progress_work_clock();
    if (in_stage && p->stage_started < 0)
        p->stage_started = work;
    if (in_stage)
        left = progress_judge(cli, work - p->stage_started, log2_done, &p->stage_judged);
    p->log2_left = left;
    if (p->step > 0 || !in_stage) {
        log2_done = log2(p->done + (qbfc_is_finite(log2_done) ? p->step * exp2(log2_done) : 0));
        double whole = progress_judge(cli, work - p->work_started, log2_done, &p->judged);
        if (!qbfc_is_finite(left) || (qbfc_is_finite(whole) && whole > left))
            p->log2_left = whole;
    }
    progress_draw(p, now, log2_done);
}

qbfc_effort *qbfc_new_stage(qbfc_cli *cli)
{
    cli->progress.stage_started = -1;
    cli->progress.stage_judged = false;
    return &cli->effort;
}

static int progress_watch(double log2_done, void *context)
{
    qbfc_cli *cli = (qbfc_cli *)context;
    if (qbfc_caught_signal() || cli->progress.refused)
        return 1;
    if (!qbfc_is_finite(log2_done))
        qbfc_new_stage(cli);
    progress_look(cli, true, log2_done);
    return cli->progress.refused;
}

void qbfc_progress_start(qbfc_cli *cli)
{
    qbfc_progress *p = &cli->progress;
    memset(p, 0, sizeof *p);
    p->started = qbfc_now();
    p->work_started = progress_work_clock();
    p->stage_started = -1;
    p->visible = !cli->serving && isatty(STDERR_FILENO);
    cli->effort.watch.progress = progress_watch;
    cli->effort.watch.context = cli->effort.search_context = cli;
}

void qbfc_progress_yield(qbfc_cli *cli)
{
    if (isatty(STDOUT_FILENO))
        cli->progress.visible = false;
}

bool qbfc_progress_share(qbfc_cli *cli, double done, double step)
{
    qbfc_progress *p = &cli->progress;
    p->done = done;
    p->step = step;
    if (ferror(stdout))
        return qbfc_flush(cli);
    progress_look(cli, false, -INFINITY);
    if (qbfc_caught_signal() || p->refused)
        return qbfc_refuse(cli);
    return true;
}
