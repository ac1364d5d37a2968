/* The cell method on doubles and words, for a block that fills [0, 1]: a stretch of cells at a
 * time, and stretches in any order, on threads and on other processes. */
#ifndef QBFC_SOLVE_STRETCH_H
#define QBFC_SOLVE_STRETCH_H

#include "tools/solve/ivp.h"
#include "tools/solve/terrain.h"

/* `count` stretches of 2^bits columns, from column `first` on. */
typedef struct {
    uint64_t first, bits, count;
} qbfc_batch;

/* What a stretch does to y = 0, leaving out its first cell: no row after `top` is active in it, and
 * it ends with only digit top + 1 changed. If not, or if anything is in doubt, top is -1. */
typedef struct {
    int64_t top, change;
} qbfc_stretch;

typedef struct qbfc_hands {
    unsigned threads;    /* 0 for one on each core */
    unsigned long ranks; /* other processes, numbered from 1 */
    void (*send)(unsigned long rank, const qbfc_batch *batch);
    void (*collect)(unsigned long rank, qbfc_stretch *out, uint64_t count);
} qbfc_hands;

/* The most stretches that a rank is sent at once. */
enum { QBFC_STRETCHES_EACH = 64 };

/* For the rank that is sent one. */
QBFC_API void qbfc_run_batch(qbfc_stretch *out, const qbfc_program *program,
                             const qbfc_batch *batch);
/* Carries p over whole cells for as long as that is certain to give what the plain path gives,
 * which may be none. Returns QBFC_OK or QBFC_STOPPED. */
QBFC_API int qbfc_cross_stretches(const qbfc_survey *s, qbfc_ivp *p);

#endif
