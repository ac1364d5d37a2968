/* An entry of H may take many searches. The watch hears of them as one piece of work. */
#include "common/watch.h"
#include "tools/exact/exact.h"
#include "tools/system/system.h"

enum { SEARCHER_CALLS_PER_LOOK = 256 };

static int searcher_report(double log2_done, void *context)
{
    const qbfc_searcher *s = (const qbfc_searcher *)context;
    double so_far = log2_done + s->log2_part;
    if (s->done > 0)
        so_far = fmin(0, qbfc_log2_sum(log2(s->done), so_far));
    return qbfc_watch_stops(&s->outer, so_far);
}

void qbfc_searcher_begin(qbfc_searcher *s, const qbfc_machine *machine, qbfc_effort *effort)
{
    const qbfc_searcher fresh = {machine, effort, effort->watch, 0, 0, 0};
    *s = fresh;
    if (qbfc_is_watched(&s->outer)) {
        effort->watch.progress = searcher_report;
        effort->watch.context = s;
    }
}

void qbfc_searcher_end(qbfc_searcher *s)
{
    s->effort->watch = s->outer;
}

static int searcher_after_call(qbfc_searcher *s, int status)
{
    bool looks = status == QBFC_OK && ++s->calls % SEARCHER_CALLS_PER_LOOK == 0;
    return looks && searcher_report(0, s) ? QBFC_STOPPED : status;
}

int qbfc_searcher_truth(qbfc_searcher *s, int *out, const qbfc_formula *f,
                        const unsigned char *values, unsigned long fixed)
{
    return searcher_after_call(s, qbfc_search(out, f, values, fixed, s->effort));
}

int qbfc_searcher_count(qbfc_searcher *s, mpz_ptr out, const qbfc_formula *f, unsigned char *values,
                        unsigned long fixed, unsigned long size, mpz_srcptr end)
{
    return searcher_after_call(s, qbfc_count_below(out, f, values, fixed, size, end, s->effort));
}
