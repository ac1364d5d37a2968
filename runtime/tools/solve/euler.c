/* Euler's method, which gives the paper's upper bound: polynomial space, and exponential time. */
#include "tools/solve/solve.h"

#include <math.h>

typedef struct {
    mpfr_t delta, next, width, change;
    long bits;
} euler_state;

static int euler_step(qbfc_ivp *p, euler_state *e)
{
    mpfr_add(e->next, e->next, e->delta, MPFR_RNDN);
    mpfr_srcptr stop = mpfr_less_p(e->next, p->end) ? e->next : p->end;
    qbfc_assert(mpfr_less_p(p->t, stop));
    p->f(e->change, p->t, p->y, MPFR_RNDN);
    if (!mpfr_number_p(e->change))
        return QBFC_TOO_LARGE;
    if (!mpfr_zero_p(e->change)) {
        mpfr_sub(e->width, stop, p->t, MPFR_RNDN);
        mpfr_mul(e->change, e->change, e->width, MPFR_RNDN);
        int status = qbfc_ivp_add(p, e->change, e->bits);
        if (status != QBFC_OK)
            return status;
    }
    qbfc_copy_exactly(p->t, stop);
    p->done++;
    return qbfc_ivp_tick(p, 1 + e->bits / 64);
}

/* For 0 <= t and end <= 1, and |f| <= 2^depth. There are at most 2^depth steps, each with a change
 * of at most 1, three relative errors of 2^-(bits + depth + 2) in it and one such error in the sum.
 * So all the rounding comes to less than 2 2^-bits. */
int qbfc_euler(qbfc_ivp *p, long depth)
{
    qbfc_assert(mpfr_sgn(p->t) >= 0 && mpfr_cmp_ui(p->end, 1) <= 0);
    euler_state e;
    e.bits = p->bits + depth + 2;
    if (e.bits > QBFC_MAX_BITS)
        return QBFC_TOO_LARGE;
    mpfr_inits2(depth + 1, e.delta, e.next, (mpfr_ptr)NULL);
    mpfr_inits2(e.bits, e.width, e.change, (mpfr_ptr)NULL);
    mpfr_set_si_2exp(e.delta, 1, -depth, MPFR_RNDN);
    qbfc_grid_floor(e.next, p->t, depth);
    qbfc_ivp_expect(p, fmax(qbfc_log2_span(p->t, p->end) + (double)depth, 0));

    int status = QBFC_OK;
    while (status == QBFC_OK && mpfr_less_p(p->t, p->end))
        status = euler_step(p, &e);
    mpfr_clears(e.delta, e.next, e.width, e.change, (mpfr_ptr)NULL);
    return status;
}
