#include "tools/exact/row_progress.h"
#include "tools/system/clock.h"

#include <math.h>

/* This row will take its time so far over its share done, and rows that cost up to 2^r times as
 * much make that 2^(r+1) - 1 times as much. An outside solver does not enumerate, so its rows are
 * taken to cost the same. */
static int pace_report(double log2_done, void *context)
{
    const qbfc_pace *pace = (const qbfc_pace *)context;
    double now = qbfc_now() + 1e-9, rows = (double)pace->doublings;
    double growth = pace->effort->solver != NULL ? log2(rows + 1) : rows + log2(2 - exp2(-rows));
    double ahead = log2(now - pace->row_start) - log2_done + growth;
    double behind = log2(pace->row_start - pace->start + 1e-9);
    double whole = qbfc_log2_sum(ahead, behind);
    return pace->outer.progress(fmin(0, log2(now - pace->start) - whole), pace->outer.context);
}

void qbfc_pace_begin(qbfc_pace *pace, qbfc_effort *effort)
{
    pace->effort = effort;
    pace->outer = effort->watch;
    if (pace->outer.progress == NULL)
        return;
    pace->start = qbfc_now();
    qbfc_pace_row(pace, 0);
    effort->watch.progress = pace_report;
    effort->watch.context = pace;
}

void qbfc_pace_end(qbfc_pace *pace)
{
    pace->effort->watch = pace->outer;
}

void qbfc_pace_row(qbfc_pace *pace, unsigned long doublings)
{
    pace->doublings = doublings;
    if (pace->outer.progress != NULL)
        pace->row_start = qbfc_now();
}

int qbfc_pace_row_done(qbfc_pace *pace)
{
    int watched = pace->outer.progress != NULL && pace->doublings > 0;
    return watched && pace_report(0, pace) ? QBFC_STOPPED : QBFC_OK;
}
