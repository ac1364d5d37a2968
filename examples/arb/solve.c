/* A machine in Arb's ball arithmetic: the ball for y(1) is proved to hold h(1). */
#include "../common/trial.h"

#if __has_include(<flint/arb.h>)
#include <flint/arb.h> /* FLINT 3 took Arb in */
#else
#include <arb.h>
#endif

/* score counts a ball at its worst. */
static void print_ball(mpfr_srcptr t, const arb_t y)
{
    char *ball = arb_get_str(y, 20 + (slong)qbf_machine.rho / 3, ARB_STR_MORE);
    mpfr_printf("%Ra %s\n", t, ball);
    flint_free(ball);
}

/* Euler's method on balls. |g| < 1/16 keeps y within step/16 of its start, and the mean slope lies
 * in g's enclosure over that box. The order is 1: each further bit doubles the steps. */
static void by_enclosures(arb_t y, slong precision)
{
    const long log2_steps = 17;
    mpfr_t t_lo, t_hi, y_lo, y_hi, lo, hi;
    mpfr_inits2(precision, t_lo, t_hi, y_lo, y_hi, lo, hi, (mpfr_ptr)NULL);
    arb_t ball;
    arb_init(ball);
    for (long i = 0; i < 1L << log2_steps; i++) {
        mpfr_set_si_2exp(t_lo, i, -log2_steps, MPFR_RNDD);
        mpfr_set_si_2exp(t_hi, i + 1, -log2_steps, MPFR_RNDU);
        arb_set(ball, y);
        arb_add_error_2exp_si(ball, -log2_steps - 4);
        arb_get_interval_mpfr(y_lo, y_hi, ball);
        calls++;
        if (qbf_g_enclose(lo, hi, t_lo, t_hi, y_lo, y_hi) != QBFC_OK)
            give_up("no enclosure");
        arb_set_interval_mpfr(ball, lo, hi, precision);
        arb_mul_2exp_si(ball, ball, -log2_steps);
        arb_add(y, y, ball, precision);
        if (i % 64 == 63)
            print_ball(t_hi, y);
    }
    arb_clear(ball);
    mpfr_clears(t_lo, t_hi, y_lo, y_hi, lo, hi, (mpfr_ptr)NULL);
}

static int is_inside(const arb_t y, const qbfc_piece *piece, mpfr_ptr lo, mpfr_ptr hi)
{
    arb_get_interval_mpfr(lo, hi, y);
    return mpfr_lessequal_p(piece->y_lo, lo) && mpfr_lessequal_p(hi, piece->y_hi);
}

/* On a piece g = (alpha + beta y) S'(theta), and S' is positive with mean 1. So where beta is 0 the
 * cell adds alpha times its width, provided that y starts and ends inside the piece. */
static void by_pieces(arb_t y, slong precision)
{
    qbfc_piece piece;
    qbfc_piece_init(&piece);
    mpfr_t t, lo, hi;
    mpfr_inits2(precision, t, lo, hi, (mpfr_ptr)NULL);
    arb_t change;
    arb_init(change);
    for (mpfr_set_zero(t, 1); mpfr_cmp_ui(t, 1) < 0; mpfr_set(t, piece.t_hi, MPFR_RNDN)) {
        arf_get_mpfr(lo, arb_midref(y), MPFR_RNDN);
        calls++;
        if (qbf_g_piece(&piece, t, lo) != QBFC_OK || !mpfr_zero_p(piece.beta))
            give_up("no flat piece");
        int started_inside = is_inside(y, &piece, lo, hi);
        arb_set_interval_mpfr(change, piece.alpha, piece.alpha, precision);
        arb_mul_2exp_si(change, change, -(slong)qbf_machine.Q);
        arb_add(y, y, change, precision);
        if (!started_inside || !is_inside(y, &piece, lo, hi))
            give_up("the ball left its piece");
        print_ball(piece.t_hi, y);
    }
    arb_clear(change);
    mpfr_clears(t, lo, hi, (mpfr_ptr)NULL);
    qbfc_piece_clear(&piece);
}

int main(int argc, char **argv)
{
    arb_t y;
    arb_init(y);
    if (is_tuned(argc, argv))
        by_pieces(y, (slong)qbf_machine.rho + 8);
    else
        by_enclosures(y, 53);
    arb_clear(y);
    flint_cleanup();
    return finish();
}
