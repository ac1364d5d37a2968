#include "exact/lanes.h"

#include <math.h>
#include <stdlib.h>

enum { COUNT_WORDS_PER_LOOK = 1 << 20 };

int qbfc_search(int *truth, const qbfc_formula *f, const unsigned char *values, unsigned long fixed,
                qbfc_effort *effort)
{
    qbfc_job job = {f, values, fixed, 0, qbfc_lane_bits(effort->vector_bits)};
    if (effort->solver != NULL)
        return qbfc_job_outsource(truth, &job, effort);
    qbfc_outcome outcome = {0, 0};
    int status = qbfc_job_run(&outcome, &job, effort);
    *truth = outcome.value != 0;
    return status;
}

/* Adds the models among the columns that begin with the job's values. */
static int count_cube(mpz_ptr count, const qbfc_job *job, qbfc_effort *effort)
{
    qbfc_outcome outcome = {0, 0};
    int status = qbfc_job_run(&outcome, job, effort);
    if (status != QBFC_OK)
        return status;
    if (outcome.shift <= 0 || outcome.value == 0) {
        mpz_add_ui(count, count, outcome.value >> (outcome.shift < 0 ? -outcome.shift : 0));
        return QBFC_OK;
    }
    mpz_t models;
    mpz_init_set_ui(models, outcome.value);
    mpz_mul_2exp(models, models, (mp_bitcnt_t)outcome.shift);
    mpz_add(count, count, models);
    mpz_clear(models);
    return QBFC_OK;
}

/* The columns below T fall into a cube for each 1 in T: those that agree with T above that bit, and
 * have 0 there. The largest comes first, so that a watch sees the worst at once. */
static int count_cubes(mpz_ptr count, qbfc_job *job, unsigned char *values, mpz_srcptr T,
                       qbfc_effort *effort)
{
    const qbfc_formula *f = job->f;
    double cubes = (double)mpz_popcount(T), done = 0;
    size_t unwatched = 0;
    int status = QBFC_OK;
    for (unsigned long v = 0; v < f->n && status == QBFC_OK; v++) {
        if (!mpz_tstbit(T, f->n - 1 - v))
            continue;
        job->fixed = v + 1;
        status = count_cube(count, job, effort);
        values[v] = 1;
        done++;
        /* Each cube may be too quick to be watched, and there may be millions. */
        unwatched += f->n + f->length;
        if (status == QBFC_OK && unwatched > COUNT_WORDS_PER_LOOK) {
            unwatched = 0;
            if (qbfc_watch_stops(&effort->watch, log2(done / cubes)))
                status = QBFC_STOPPED;
        }
    }
    return status;
}

int qbfc_count_below(mpz_ptr count, const qbfc_formula *f, mpz_srcptr T, qbfc_effort *effort)
{
    if (effort->solver != NULL)
        return QBFC_NOT_APPLICABLE;
    unsigned char *values = (unsigned char *)calloc(f->n + 1, 1);
    if (values == NULL)
        return QBFC_NO_MEMORY;
    qbfc_job job = {f, values, 0, 1, qbfc_lane_bits(effort->vector_bits)};
    mpz_t sum;
    mpz_init(sum);
    int status = mpz_tstbit(T, f->n) ? count_cube(sum, &job, effort)
                                     : count_cubes(sum, &job, values, T, effort);
    mpz_swap(count, sum);
    mpz_clear(sum);
    free(values);
    return status;
}
