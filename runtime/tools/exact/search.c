/* The exponential part: deciding quantifiers, and counting models. */
#include "tools/exact/search/search.h"
#include "common/watch.h"

#include <math.h>
#include <stdlib.h>

enum { COUNT_WORDS_PER_LOOK = 1 << 20 };

int qbfc_search(int *truth, const qbfc_formula *f, const unsigned char *values, unsigned long fixed,
                qbfc_effort *effort)
{
    qbfc_assert(fixed <= f->n);
    qbfc_job job = {f, values, fixed, 0, qbfc_lane_bits(effort->vector_bits)};
    if (effort->solver != NULL)
        return qbfc_job_outsource(truth, &job, effort);
    if (effort->own_search != NULL)
        return effort->own_search(truth, &job, effort);
    qbfc_outcome outcome = {0, 0};
    int status = qbfc_job_run(&outcome, &job, effort);
    *truth = outcome.value != 0;
    return status;
}

/* Adds the count of one job. */
static int count_cube(mpz_ptr count, const qbfc_job *job, qbfc_effort *effort)
{
    qbfc_outcome outcome = {0, 0};
    int truth = 0;
    int status = job->counted == 0 ? qbfc_search(&truth, job->f, job->values, job->fixed, effort)
                                   : qbfc_job_run(&outcome, job, effort);
    mpz_t found;
    mpz_init_set_ui(found, job->counted == 0 ? (unsigned long)truth : outcome.value);
    mpz_mul_2exp(found, found, outcome.shift);
    mpz_add(count, count, found);
    mpz_clear(found);
    return status;
}

/* The X below `end` fall into a cube for each 1 in it: those that agree with it above that bit, and
 * have 0 there. The largest comes first, so that a watch sees the worst at once. */
static int count_cubes(mpz_ptr count, qbfc_job *job, unsigned char *values, mpz_srcptr end,
                       qbfc_effort *effort)
{
    unsigned long after = job->fixed + job->counted;
    double cubes = (double)mpz_popcount(end);
    double done = 0;
    size_t unwatched = 0;
    int status = QBFC_OK;
    for (unsigned long v = job->fixed; v < after && status == QBFC_OK; v++) {
        values[v] = 0;
        if (!mpz_tstbit(end, after - 1 - v))
            continue;
        job->fixed = v + 1;
        job->counted = after - job->fixed;
        status = count_cube(count, job, effort);
        values[v] = 1;
        done++;
        /* Each cube may be too quick to be watched, and there may be millions. */
        unwatched += job->f->n + job->f->length;
        if (status == QBFC_OK && unwatched > COUNT_WORDS_PER_LOOK && done > 1) {
            unwatched = 0;
            if (qbfc_watch_stops(&effort->watch, log2(done / cubes)))
                status = QBFC_STOPPED;
        }
    }
    return status;
}

int qbfc_count_below(mpz_ptr count, const qbfc_formula *f, unsigned char *values,
                     unsigned long fixed, unsigned long size, mpz_srcptr end, qbfc_effort *effort)
{
    qbfc_assert(fixed + size <= f->n && mpz_sizeinbase(end, 2) <= size + 1);
    qbfc_job job = {f, values, fixed, size, qbfc_lane_bits(effort->vector_bits)};
    bool all = mpz_tstbit(end, size);
    mpz_t sum;
    mpz_init(sum);
    int status = QBFC_OK;
    if (all && size == 1) { /* two searches, which a solver can do */
        job.fixed++;
        job.counted = 0;
        for (values[fixed] = 0; values[fixed] < 2 && status == QBFC_OK; values[fixed]++)
            status = count_cube(sum, &job, effort);
    } else {
        status = all ? count_cube(sum, &job, effort) : count_cubes(sum, &job, values, end, effort);
    }
    mpz_swap(count, sum);
    mpz_clear(sum);
    return status;
}
