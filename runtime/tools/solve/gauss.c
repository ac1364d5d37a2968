/* The choice of steps, and the sharing out of the error among them.
 *
 * A piece between two breakpoints gets a tolerance of 2^-bits times its width, or times 2^-64 if
 * that is more, since no run lives to see 2^64 pieces. A step gets the piece's tolerance times its
 * share of the piece, or times 2^-16 if that is more, and a piece has at most 2^16 steps. The
 * floors let a kink be passed in half as many halvings, and at most double the sum. */
#include "tools/solve/solve.h"

#include <math.h>

static const long GAUSS_LOG2_PIECES = 64, GAUSS_LOG2_STEPS = 16;

/* Step `index` of the 2^level equal steps of a piece is the next. */
typedef struct {
    mpz_t index;
    long level;
    long bits; /* of the piece's tolerance */
} gauss_place;

static void gauss_set_precision(mpfr_ptr x, long precision)
{
    if (mpfr_get_prec(x) != precision)
        mpfr_set_prec(x, precision);
}

static int gauss_try_step(qbfc_collocation *c, qbfc_ivp *p, const gauss_place *at)
{
    qbfc_assert(at->level >= 0 && mpfr_sgn(c->width) > 0);
    long y_bits = at->bits + GAUSS_LOG2_STEPS + 4;
    if (qbfc_ivp_precision(p, y_bits) > QBFC_MAX_BITS)
        return QBFC_TOO_LARGE;
    gauss_set_precision(c->stage, qbfc_ivp_precision(p, y_bits));
    mpfr_mul_z(c->start, c->width, at->index, MPFR_RNDN);
    mpfr_add(c->start, c->start, p->t, MPFR_RNDN);
    long share = at->level < GAUSS_LOG2_STEPS ? at->level : GAUSS_LOG2_STEPS;
    mpfr_set_si_2exp(c->tolerance, 1, -at->bits - share, MPFR_RNDN);

    long exponent;
    double index = mpz_get_d_2exp(&exponent, at->index);
    c->share = ldexp(1, (int)-at->level);
    p->part = ldexp(index, (int)(exponent - at->level)) + c->share / 64;
    int status = qbfc_collocation_step(c, p);
    if (status != QBFC_OK || mpfr_zero_p(c->change))
        return status;
    return qbfc_ivp_add(p, c->change, y_bits);
}

static void gauss_halve(qbfc_collocation *c, gauss_place *at)
{
    mpz_mul_2exp(at->index, at->index, 1);
    mpfr_div_2ui(c->width, c->width, 1, MPFR_RNDN);
    at->level++;
}

/* Tries a step twice as long wherever one can start. */
static void gauss_move_on(qbfc_collocation *c, gauss_place *at)
{
    mpz_add_ui(at->index, at->index, 1);
    if (mpz_even_p(at->index)) {
        mpz_fdiv_q_2exp(at->index, at->index, 1);
        mpfr_mul_2ui(c->width, c->width, 1, MPFR_RNDN);
        at->level--;
    }
}

static int gauss_take_steps(qbfc_collocation *c, qbfc_ivp *p, gauss_place *at)
{
    long steps = 0;
    while (!mpz_tstbit(at->index, (mp_bitcnt_t)at->level)) {
        int status = gauss_try_step(c, p, at);
        if (status == QBFC_NO_CONVERGENCE && at->level < c->gauss.precision + GAUSS_LOG2_STEPS)
            gauss_halve(c, at);
        else if (status != QBFC_OK)
            return status;
        else if (++steps > 1L << GAUSS_LOG2_STEPS)
            return QBFC_NO_CONVERGENCE;
        else
            gauss_move_on(c, at);
    }
    return QBFC_OK;
}

/* The length of the next step is not part of (t, y), so a piece that is cut short is undone. */
int qbfc_gauss_piece(qbfc_collocation *c, qbfc_ivp *p, mpfr_srcptr stop)
{
    qbfc_assert(mpfr_less_p(p->t, stop));
    mpfr_sub(c->width, stop, p->t, MPFR_RNDN);
    long depth = 1 - mpfr_get_exp(c->width);
    long time_precision = c->gauss.precision + depth + mpfr_get_exp(stop);
    if (time_precision > QBFC_MAX_BITS)
        return QBFC_TOO_LARGE;
    gauss_set_precision(c->start, time_precision);
    gauss_set_precision(c->time, time_precision);

    gauss_place at;
    mpz_init(at.index);
    at.level = 0;
    at.bits = p->bits;
    if (depth > 0)
        at.bits += depth < GAUSS_LOG2_PIECES ? depth : GAUSS_LOG2_PIECES;
    qbfc_copy_exactly(c->y_before, p->y);
    int status = gauss_take_steps(c, p, &at);
    mpz_clear(at.index);
    p->part = 0;
    if (status != QBFC_OK) {
        qbfc_copy_exactly(p->y, c->y_before);
        return status;
    }
    qbfc_copy_exactly(p->t, stop);
    p->done++;
    return QBFC_OK;
}

int qbfc_gauss(qbfc_collocation *c, qbfc_ivp *p)
{
    mpfr_t stop;
    mpfr_init2(stop, 64);
    int status = QBFC_OK;
    while (status == QBFC_OK && mpfr_less_p(p->t, p->end)) {
        status = qbfc_ivp_next_stop(p, stop, p->t);
        if (status == QBFC_OK)
            status = qbfc_gauss_piece(c, p, stop);
    }
    mpfr_clear(stop);
    return status;
}
