/* The solver runs inside the search's watch, so a search that it cannot settle just goes on. */
#include "tools/cli/frame/depqbf.h"

#include "tools/cli/frame/cli.h"
#include "tools/cli/frame/signals.h"

#include <math.h>
#include <signal.h>
#include <unistd.h>

/* Seconds: of our own search first, of the solver's, and of ours still to come that count as far.
 */
static const double REFEREE_WAIT = 1, REFEREE_LIMIT = 10, REFEREE_FAR = 3;

typedef struct {
    qbfc_cli *cli;
    const qbfc_job *job;
    qbfc_watch outer;
    double started, asked; /* `asked` is 0 until the solver starts */
    int truth;             /* the solver's, or -1 */
} referee_state;

/* A look without an estimate begins a new stage, so the solver's time is not held against ours. */
static int referee_solver_stops(double log2_done, void *context)
{
    referee_state *r = (referee_state *)context;
    return qbfc_watch_stops(&r->outer, log2_done) || qbfc_now() - r->asked > REFEREE_LIMIT;
}

static bool referee_is_on_path(const char *name)
{
    char file[4096];
    for (const char *path = getenv("PATH"); path != NULL && *path != '\0'; path += *path == ':') {
        size_t length = strcspn(path, ":");
        snprintf(file, sizeof file, "%.*s%s%s", (int)length, path, length ? "/" : "", name);
        if (access(file, X_OK) == 0)
            return true;
        path += length;
    }
    return false;
}

static void referee_ask(referee_state *r)
{
    static char name[] = "depqbf";
    char *const words[] = {name, NULL};
    r->asked = qbfc_now();
    if (!referee_is_on_path(name))
        return;
    qbfc_note(r->cli,
              "the search is far from done, so depqbf gets up to %g seconds; --solver none turns "
              "this off",
              REFEREE_LIMIT);
    qbfc_effort effort = {0, 0, words, NULL, {referee_solver_stops, NULL, r}, NULL, NULL, ""};
    int truth = 0;
    qbfc_catch_signals();
    int status = qbfc_job_outsource(&truth, r->job, &effort);
    int number = qbfc_release_signals();
    if (number != 0)
        raise(number);
    qbfc_watch_stops(&r->outer, -INFINITY);
    if (status == QBFC_OK)
        r->truth = truth;
    else
        r->cli->effort.referee = NULL; /* for the rest of this command */
}

static int referee_search_stops(double log2_done, void *context)
{
    referee_state *r = (referee_state *)context;
    double elapsed = qbfc_now() - r->started;
    if (r->asked == 0 && elapsed >= REFEREE_WAIT && qbfc_is_finite(log2_done) &&
        log2_done < log2(elapsed / (elapsed + REFEREE_FAR)))
        referee_ask(r);
    return r->truth >= 0 || qbfc_watch_stops(&r->outer, log2_done);
}

int qbfc_referee(int *truth, const qbfc_job *job, qbfc_effort *effort)
{
    referee_state r = {(qbfc_cli *)effort->referee_context, job, effort->watch, qbfc_now(), 0, -1};
    qbfc_effort own = *effort;
    own.watch.progress = referee_search_stops;
    own.watch.context = &r;
    qbfc_outcome outcome = {0, 0};
    int status = qbfc_job_run(&outcome, job, &own);
    *truth = r.truth >= 0 ? r.truth : outcome.value != 0;
    return r.truth >= 0 ? (int)QBFC_OK : status;
}
