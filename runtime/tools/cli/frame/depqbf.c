/* The solver runs inside the search's watch, so a search that it cannot settle just goes on. */
#include "common/watch.h"
#include "tools/cli/frame/cli.h"

#include <math.h>
#include <signal.h>

/* Our own search runs alone for DEPQBF_WAIT seconds. If more than DEPQBF_FAR then seem to remain,
 * depqbf gets up to DEPQBF_LIMIT. */
static const double DEPQBF_WAIT = 1, DEPQBF_LIMIT = 10, DEPQBF_FAR = 3;

typedef struct {
    qbfc_cli *cli;
    const qbfc_job *job;
    qbfc_watch outer;
    double started, asked; /* `asked` is 0 until the solver starts */
    int truth;             /* the solver's, or -1 */
    bool has_started;
} depqbf_state;

/* The watch is called only once the solver has started, so nothing is said where there is none. Its
 * report of -infinity resets the timer, so that depqbf's time does not enter our estimate. */
static int depqbf_solver_stops(double log2_done, void *context)
{
    depqbf_state *r = (depqbf_state *)context;
    if (!r->has_started)
        qbfc_note(r->cli,
                  "the search is far from done, so depqbf gets up to %g seconds; --solver none "
                  "turns this off",
                  DEPQBF_LIMIT);
    r->has_started = true;
    return qbfc_watch_stops(&r->outer, log2_done) || qbfc_now() - r->asked > DEPQBF_LIMIT;
}

static void depqbf_ask(depqbf_state *r)
{
    static char name[] = "depqbf";
    char *const words[] = {name, NULL};
    r->asked = qbfc_now();
    qbfc_effort effort = {0, 0, words, NULL, {depqbf_solver_stops, NULL, r}, NULL, NULL, ""};
    int truth = 0;
    qbfc_catch_signals();
    int status = qbfc_job_outsource(&truth, r->job, &effort);
    int number = qbfc_release_signals();
    if (number != 0)
        raise(number);
    if (r->has_started)
        qbfc_watch_stops(&r->outer, -INFINITY);
    if (status == QBFC_OK)
        r->truth = truth;
    else
        r->cli->effort.own_search = NULL; /* for the rest of this command */
}

static int depqbf_search_stops(double log2_done, void *context)
{
    depqbf_state *r = (depqbf_state *)context;
    double elapsed = qbfc_now() - r->started;
    if (r->asked == 0 && elapsed >= DEPQBF_WAIT && qbfc_is_finite(log2_done) &&
        log2_done < log2(elapsed / (elapsed + DEPQBF_FAR)))
        depqbf_ask(r);
    return r->truth >= 0 || qbfc_watch_stops(&r->outer, log2_done);
}

int qbfc_search_with_depqbf(int *truth, const qbfc_job *job, qbfc_effort *effort)
{
    depqbf_state r = {
        (qbfc_cli *)effort->search_context, job, effort->watch, qbfc_now(), 0, -1, false};
    qbfc_effort own = *effort;
    own.watch.progress = depqbf_search_stops;
    own.watch.context = &r;
    qbfc_outcome outcome = {0, 0};
    int status = qbfc_job_run(&outcome, job, &own);
    *truth = r.truth >= 0 ? r.truth : outcome.value != 0;
    return r.truth >= 0 ? (int)QBFC_OK : status;
}
