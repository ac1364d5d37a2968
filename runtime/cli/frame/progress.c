/* The library reports on one search or integration at a time: a stage, which begins with nothing
 * done. A command may run many, so the stage and the whole command each have a clock and an
 * estimate. Each is judged once, after a brief try, so that work which was let through is never
 * thrown away later. */
#include "cli/frame/progress.h"
#include "core/watch.h"

#include <math.h>
#include <signal.h>
#include <string.h>
#include <unistd.h>

enum { PROGRESS_TRY = 2, PROGRESS_DAY = 24 * 60 * 60 };

static const int progress_signals[] = {SIGINT, SIGTERM, SIGHUP};
static struct sigaction progress_actions[3];
static volatile sig_atomic_t progress_signal;

static void progress_on_signal(int number)
{
    progress_signal = number;
}

/* Whoever ran us under nohup wants the work to go on. */
void qbfc_catch_signals(void)
{
    struct sigaction action;
    memset(&action, 0, sizeof action);
    action.sa_handler = progress_on_signal;
    sigemptyset(&action.sa_mask);
    for (int i = 0; i < 3; i++) {
        sigaction(progress_signals[i], NULL, &progress_actions[i]);
        if (progress_signals[i] != SIGHUP || progress_actions[i].sa_handler != SIG_IGN)
            sigaction(progress_signals[i], &action, NULL);
    }
}

int qbfc_release_signals(void)
{
    for (int i = 0; i < 3; i++)
        sigaction(progress_signals[i], &progress_actions[i], NULL);
    int number = progress_signal;
    progress_signal = 0;
    return number;
}

static void progress_spell(char *text, size_t size, double log2_seconds)
{
    static const struct {
        const char *name;
        double seconds;
    } units[] = {{"seconds", 1},
                 {"minutes", 60},
                 {"hours", 60 * 60},
                 {"days", PROGRESS_DAY},
                 {"years", 365.25 * PROGRESS_DAY}};
    size_t i = sizeof units / sizeof *units - 1;
    while (i > 0 && log2_seconds < log2(2 * units[i].seconds))
        i--;
    double log2_count = log2_seconds - log2(units[i].seconds);
    if (log2_count < 17)
        snprintf(text, size, "%.0f %s", ceil(exp2(log2_count)), units[i].name);
    else
        snprintf(text, size, "10^%.0f years", log2_count * log10(2));
}

static void progress_draw(qbfc_progress *p, double now, double log2_done)
{
    if (!p->visible || now - p->started < 1 || now - p->drawn < 0.25)
        return;
    p->drawn = now;
    char time[64];
    if (isfinite(p->log2_left)) {
        progress_spell(time, sizeof time, p->log2_left);
        fprintf(stderr, "\r%5.1f%% done, about %s left\033[K", 100 * exp2(log2_done), time);
    } else {
        progress_spell(time, sizeof time, log2(now - p->started));
        fprintf(stderr, "\rworking for %s\033[K", time);
    }
}

void qbfc_progress_hide(qbfc_cli *cli)
{
    if (cli->progress.drawn != 0)
        fputs("\r\033[K", stderr);
    cli->progress.drawn = 0;
}

/* log2 of the time left, by one clock; it may refuse the work. With nothing done, as while an
 * outside solver runs, there is no estimate and so no refusal. */
static double progress_judge(qbfc_cli *cli, double elapsed, double log2_done, int *judged)
{
    double left = log2(elapsed) + log2(1 - fmin(exp2(log2_done), 1)) - log2_done;
    if (!*judged && elapsed >= PROGRESS_TRY && isfinite(left)) {
        *judged = 1;
        cli->progress.refused |= !cli->forced && left > log2((double)PROGRESS_DAY);
    }
    return left;
}

static void progress_begin_stage(qbfc_progress *p, double now)
{
    p->stage_started = now;
    p->stage_judged = 0;
}

/* The longer of the two estimates is the one to show. */
static int progress_watch(double log2_done, void *context)
{
    qbfc_cli *cli = (qbfc_cli *)context;
    qbfc_progress *p = &cli->progress;
    if (progress_signal || p->refused)
        return 1;
    double now = qbfc_now();
    if (isinf(log2_done))
        progress_begin_stage(p, now);
    p->log2_left = progress_judge(cli, now - p->stage_started, log2_done, &p->stage_judged);
    if (p->step > 0) {
        log2_done = log2(p->done + p->step * exp2(log2_done));
        double left = progress_judge(cli, now - p->started, log2_done, &p->judged);
        p->log2_left = isfinite(p->log2_left) && isfinite(left) ? fmax(p->log2_left, left)
                                                                : fmin(p->log2_left, left);
    }
    progress_draw(p, now, log2_done);
    return p->refused;
}

qbfc_effort *qbfc_new_stage(qbfc_cli *cli)
{
    progress_begin_stage(&cli->progress, qbfc_now());
    return &cli->effort;
}

void qbfc_progress_start(qbfc_cli *cli)
{
    qbfc_progress *p = &cli->progress;
    memset(p, 0, sizeof *p);
    p->started = qbfc_now();
    p->visible = !cli->serving && isatty(STDERR_FILENO);
    cli->effort.watch.progress = progress_watch;
    cli->effort.watch.context = cli;
}

void qbfc_progress_yield(qbfc_cli *cli)
{
    if (isatty(STDOUT_FILENO))
        cli->progress.visible = 0;
}

int qbfc_progress_step(qbfc_cli *cli, double done, double step)
{
    qbfc_progress *p = &cli->progress;
    p->done = done;
    p->step = step;
    if (ferror(stdout))
        return qbfc_flush(cli);
    double now = qbfc_now();
    p->log2_left = progress_judge(cli, now - p->started, log2(done), &p->judged);
    progress_draw(p, now, log2(done));
    return !(progress_signal || p->refused) || qbfc_refuse(cli);
}

int qbfc_refuse(qbfc_cli *cli)
{
    if (progress_signal)
        return qbfc_fail(cli, QBFC_EXIT_SIGNAL + progress_signal, "stopped by a signal");
    int searches =
        qbfc_may_search(cli) && !cli->effort.solver && cli->machine->construction != QBFC_COUNT;
    char time[64];
    progress_spell(time, sizeof time, cli->progress.log2_left);
    return qbfc_fail(cli, QBFC_EXIT_FAILURE, "this would take about %s; try %s%s%s%s%s--force",
                     time, searches ? "a QBF solver (--solver depqbf), or " : "",
                     cli->option[QBFC_OPT_METHOD] ? "without --method, or " : "",
                     qbfc_takes(cli, QBFC_OPT_M) ? "a lower -m, or " : "",
                     qbfc_takes(cli, QBFC_OPT_POINTS) ? "fewer --points, or " : "",
                     qbfc_takes(cli, QBFC_OPT_FROM) ? "a narrower --from and --to, or " : "");
}
