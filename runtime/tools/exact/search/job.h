/* One search, as all of its parts see it.
 *
 * A small job is read straight from the table (direct.c). A large one has its fixed variables
 * folded away (netlist.c), and is sorted by the variable that each part waits for (plan.c). Its
 * innermost variables then fill the lanes of a vector (lanes.c), and the others are tried depth
 * first (walk.c). The top of that tree is cut up (pieces.c) for threads and ranks (crew.c). */
#ifndef QBFC_EXACT_JOB_H
#define QBFC_EXACT_JOB_H

#include "layouts/codes/builder.h"
#include "tools/exact/search.h"
#include "tools/system/clock.h"

typedef struct qbfc_job {
    const qbfc_formula *f;
    const unsigned char *values; /* of the first `fixed` variables */
    unsigned long fixed;
    unsigned long counted; /* the next so many are counted, whatever their quantifiers */
    unsigned lane_bits;    /* at most this many variables go into a vector: 6 to 9 */
} qbfc_job;

/* value 2^shift assignments of the counted variables make the rest true; with none, that is the
 * truth. Each one in `value` is visited, so it cannot overflow. */
typedef struct {
    uint64_t value;
    unsigned long shift;
} qbfc_outcome;

enum { QBFC_WORD_LANE_BITS = 6, QBFC_MAX_LANE_BITS = 9, QBFC_MAX_LANE_WORDS = 8 };

/* For at most QBFC_MAX_LANE_BITS free variables. */
QBFC_API int qbfc_job_direct(qbfc_outcome *out, const qbfc_job *job);
/* For any number. */
QBFC_API int qbfc_job_run(qbfc_outcome *out, const qbfc_job *job, qbfc_effort *effort);
/* Asks effort->solver. */
QBFC_API int qbfc_job_outsource(int *truth, const qbfc_job *job, qbfc_effort *effort);

/* Restates an operator on x[0], x[1], ... as "if x[0] then x[1] else x[2]", for any kind of value
 * in which 0 is false and `^ one` negates. */
static inline void qbfc_as_choice(int32_t word, uint64_t x[3], uint64_t one)
{
    switch (word) {
    case QBFC_FALSE: x[0] = x[1] = x[2] = 0; break;
    case QBFC_TRUE: x[0] = x[1] = x[2] = one; break;
    case QBFC_NOT: x[1] = 0, x[2] = one; break;
    case QBFC_AND: x[2] = 0; break;
    case QBFC_OR: x[2] = x[1], x[1] = one; break;
    case QBFC_XOR: x[2] = x[1], x[1] ^= one; break;
    case QBFC_IFF: x[2] = x[1] ^ one; break;
    case QBFC_IMPLIES: x[2] = one; break;
    case QBFC_IMPLIED: x[2] = x[1] ^ one, x[1] = one; break;
    default: break;
    }
}

#endif
