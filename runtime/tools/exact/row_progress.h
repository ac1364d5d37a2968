/* Progress through the rows of a table, where each row may cost many times the one before. */
#ifndef QBFC_EXACT_PACE_H
#define QBFC_EXACT_PACE_H

#include "tools/exact/search.h"

typedef struct {
    qbfc_effort *effort;
    qbfc_watch outer;
    double start, row_start; /* seconds */
    unsigned long doublings;
} qbfc_pace;

/* Until qbfc_pace_end, the effort's watch hears of the whole job rather than of each search. */
QBFC_API void qbfc_pace_begin(qbfc_pace *pace, qbfc_effort *effort);
QBFC_API void qbfc_pace_end(qbfc_pace *pace);
QBFC_API void qbfc_pace_row(qbfc_pace *pace, unsigned long doublings);
/* QBFC_STOPPED if the watch has had enough. */
QBFC_API int qbfc_pace_row_done(qbfc_pace *pace);

#endif
