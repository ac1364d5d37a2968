/* What all integrators share: the state (t, y), additions with a known error, and reports of
 * progress. */
#include "common/watch.h"
#include "tools/solve/solve.h"

#include <math.h>
#include <stdlib.h>

/* Seldom enough to cost nothing beside the fastest g, and often enough for one of a
 * million gates. */
enum { IVP_EFFORT_PER_REPORT = 32 };

void qbfc_ivp_init(qbfc_ivp *p, long bits, const qbfc_watch *watch)
{
    p->f = NULL;
    p->workers = NULL;
    p->next_breakpoint = NULL;
    mpfr_inits2(MPFR_PREC_MIN, p->t, p->y, p->end, p->sum, (mpfr_ptr)NULL);
    mpfr_set_zero(p->t, 1);
    mpfr_set_zero(p->y, 1);
    mpfr_set_zero(p->end, 1);
    p->bits = bits;
    p->is_exact = true;
    p->watch = watch;
    p->done = p->part = 0;
    p->log2_work = -INFINITY;
    p->unreported = 0;
}

void qbfc_ivp_clear(qbfc_ivp *p)
{
    mpfr_clears(p->t, p->y, p->end, p->sum, (mpfr_ptr)NULL);
}

int qbfc_ivp_next_stop(const qbfc_ivp *p, mpfr_ptr out, mpfr_srcptr t)
{
    if (qbfc_breakpoint_exactly(p->next_breakpoint, out, t) != QBFC_OK || !mpfr_greater_p(out, t))
        return QBFC_TOO_LARGE;
    if (mpfr_greater_p(out, p->end))
        qbfc_copy_exactly(out, p->end);
    return QBFC_OK;
}

long qbfc_ivp_precision(const qbfc_ivp *p, long bits)
{
    long size = mpfr_zero_p(p->y) ? 0 : mpfr_get_exp(p->y);
    return bits + 1 + (size > 0 ? size : 0);
}

int qbfc_ivp_add(qbfc_ivp *p, mpfr_srcptr change, long bits)
{
    qbfc_assert(mpfr_number_p(change) && mpfr_number_p(p->y));
    long precision = qbfc_ivp_precision(p, bits);
    if (precision > QBFC_MAX_BITS)
        return QBFC_TOO_LARGE;
    if (mpfr_get_prec(p->sum) != precision)
        mpfr_set_prec(p->sum, precision);
    if (mpfr_add(p->sum, p->y, change, MPFR_RNDN) != 0)
        p->is_exact = false;
    mpfr_swap(p->y, p->sum);
    return QBFC_OK;
}

void qbfc_ivp_expect(qbfc_ivp *p, double log2_left)
{
    p->log2_work = fmax(p->log2_work, qbfc_log2_sum(log2(p->done), log2_left));
}

void qbfc_ivp_extend(qbfc_ivp *p, double work)
{
    p->log2_work = qbfc_log2_sum(p->log2_work, log2(work));
}

int qbfc_ivp_tick(qbfc_ivp *p, long work)
{
    qbfc_assert(work >= 0);
    p->unreported += work;
    if (p->unreported < IVP_EFFORT_PER_REPORT)
        return QBFC_OK;
    p->unreported = 0;
    if (!qbfc_is_watched(p->watch))
        return QBFC_OK;
    double log2_done = fmin(log2(p->done + p->part) - p->log2_work, 0);
    return qbfc_watch_stops(p->watch, log2_done) ? QBFC_STOPPED : QBFC_OK;
}

void qbfc_grid_floor(mpfr_ptr out, mpfr_srcptr t, long bits)
{
    qbfc_assert(mpfr_sgn(t) >= 0 && bits >= 0);
    mpfr_set_prec(out, bits + 1);
    mpfr_mul_2si(out, t, bits, MPFR_RNDD);
    mpfr_floor(out, out);
    mpfr_div_2si(out, out, bits, MPFR_RNDN);
}

mpfr_ptr qbfc_zeros(size_t count, long precision)
{
    size_t size = mpfr_custom_get_size(precision);
    mpfr_ptr numbers = (mpfr_ptr)calloc(count, sizeof(mpfr_t) + size);
    for (size_t i = 0; numbers && i < count; i++) {
        char *limbs = (char *)(numbers + count) + i * size;
        mpfr_custom_init(limbs, precision);
        (mpfr_custom_init_set)(numbers + i, MPFR_ZERO_KIND, 0, precision, limbs);
    }
    return numbers;
}
