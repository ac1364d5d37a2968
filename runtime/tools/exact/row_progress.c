/* Progress through the rows of a table, where each row may cost many times the one before. */
#include "tools/exact/exact.h"
#include "tools/system/system.h"

#include <math.h>

/* This row's time is estimated as the time so far, divided by the share that is done. If the last
 * row costs 2^r times as much, the rows from this one on take 2^(r+1) - 1 times that. An outside
 * solver does not enumerate, so its rows are taken to cost the same. */
static int row_progress_report(double log2_done, void *context)
{
    const qbfc_row_progress *progress = (const qbfc_row_progress *)context;
    double now = qbfc_now() + 1e-9;
    double rows = (double)progress->doublings;
    double growth =
        progress->effort->solver != NULL ? log2(rows + 1) : rows + log2(2 - exp2(-rows));
    double ahead = log2(now - progress->row_start) - log2_done + growth;
    double behind = log2(progress->row_start - progress->start + 1e-9);
    double whole = qbfc_log2_sum(ahead, behind);
    return progress->outer.progress(fmin(0, log2(now - progress->start) - whole),
                                    progress->outer.context);
}

void qbfc_row_progress_begin(qbfc_row_progress *progress, qbfc_effort *effort)
{
    progress->effort = effort;
    progress->outer = effort->watch;
    if (progress->outer.progress == NULL)
        return;
    progress->start = qbfc_now();
    qbfc_row_progress_next(progress, 0);
    effort->watch.progress = row_progress_report;
    effort->watch.context = progress;
}

void qbfc_row_progress_end(qbfc_row_progress *progress)
{
    progress->effort->watch = progress->outer;
}

void qbfc_row_progress_next(qbfc_row_progress *progress, unsigned long doublings)
{
    progress->doublings = doublings;
    if (progress->outer.progress != NULL)
        progress->row_start = qbfc_now();
}

int qbfc_row_progress_done(qbfc_row_progress *progress)
{
    bool watched = progress->outer.progress != NULL && progress->doublings > 0;
    return watched && row_progress_report(0, progress) ? QBFC_STOPPED : QBFC_OK;
}
