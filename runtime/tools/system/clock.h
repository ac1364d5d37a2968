/* What the reports of progress share: the watch, the clock, and amounts of work as logarithms. */
#ifndef QBFC_CORE_WATCH_H
#define QBFC_CORE_WATCH_H

#include "qbfc/program.h"

/* Whether there is anyone to tell. `watch` may be NULL. */
static inline int qbfc_is_watched(const qbfc_watch *watch)
{
    return watch != NULL && watch->progress != NULL;
}

static inline int qbfc_watch_stops(const qbfc_watch *watch, double log2_done)
{
    return qbfc_is_watched(watch) && watch->progress(log2_done, watch->context);
}

/* Seconds, on a clock that never goes back. */
QBFC_API double qbfc_now(void);
/* log2(2^a + 2^b) */
QBFC_API double qbfc_log2_sum(double a, double b);
/* log2(b - a), for a < b. */
QBFC_API double qbfc_log2_span(mpfr_srcptr a, mpfr_srcptr b);

#endif
