/* Reporting to a qbfc_watch. */
#ifndef QBFC_WATCH_H
#define QBFC_WATCH_H

#include "qbfc/generated.h"

/* Whether there is anyone to tell. `watch` may be NULL. */
static inline bool qbfc_is_watched(const qbfc_watch *watch)
{
    return watch != NULL && watch->progress != NULL;
}

static inline bool qbfc_watch_stops(const qbfc_watch *watch, double log2_done)
{
    return qbfc_is_watched(watch) && watch->progress(log2_done, watch->context);
}

#endif
