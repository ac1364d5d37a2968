/* The amount of checking follows from the size of the formula, never from the clock, so that a run
 * can be repeated. */
#include "tools/cli/verify/probe.h"
#include "tools/cli/numbers/notation.h"

enum {
    PROBE_MOST_CELLS = 2048,
    PROBE_FEWEST_CELLS = 16,
    PROBE_LOG2_WORDS = 22, /* of the formula, to read for one value of h or one pass of g */
    PROBE_THETA_BITS = 16
};

void qbfc_probe_note(qbfc_probe *probe, int result)
{
    if (probe->status == QBFC_OK)
        probe->status = result;
}

void qbfc_probe_fault(qbfc_probe *probe, const char *what, const qbfc_number *t)
{
    if (probe->status != QBFC_OK || *probe->fault)
        return;
    mpfr_t time;
    mpfr_init2(time, 64);
    qbfc_probe_note(probe, qbfc_number_get_mpfr(time, t));
    mpfr_snprintf(probe->fault, sizeof probe->fault, "%s at t = %.40Rg", what, time);
    mpfr_clear(time);
}

long qbfc_probe_random(qbfc_probe *probe, unsigned long bound)
{
    return (long)gmp_urandomm_ui(probe->random, bound);
}

static unsigned long probe_cells(const qbfc_block *u)
{
    unsigned long cells = (1UL << PROBE_LOG2_WORDS) / (u->derived->formula.length + u->Q + 1);
    if (cells < PROBE_FEWEST_CELLS)
        return PROBE_FEWEST_CELLS;
    return cells < PROBE_MOST_CELLS ? cells : (unsigned long)PROBE_MOST_CELLS;
}

/* Whether the exact h can range over that many variables. */
static bool probe_is_cheap(const qbfc_block *u, unsigned long variables)
{
    return variables == 0 ||
           (variables <= PROBE_LOG2_WORDS &&
            (u->derived->formula.length + u->Q) << (variables - 1) < 1UL << PROBE_LOG2_WORDS);
}

/* The last row whose digit is cheap to find. */
static unsigned long probe_reach(const qbfc_block *u)
{
    unsigned long reach = 0;
    while (reach + 1 < u->P && probe_is_cheap(u, qbfc_tools_for(u)->cost(u, reach + 1)))
        reach++;
    return reach;
}

/* Draws a column whose active row is equally likely to be any up to `reach`. One column in four is
 * then halved, so that columns with no active row are tried too. `early` keeps T small and allows
 * any row, for a table that has no closed form. */
static void probe_draw_column(qbfc_probe *probe, mpz_ptr T, unsigned long reach, bool early)
{
    const qbfc_block *u = probe->view.u;
    unsigned long bits = u->Q;
    while (early && !probe_is_cheap(u, bits))
        bits = bits > PROBE_LOG2_WORDS ? (unsigned long)PROBE_LOG2_WORDS : bits - 1;
    mpz_urandomb(T, probe->random, bits);
    if (qbfc_tools_for(u)->activate == NULL)
        return;
    unsigned long row = (unsigned long)qbfc_probe_random(probe, early ? u->P : reach + 1);
    qbfc_tools_for(u)->activate(T, u, row);
    if (row > 0 && mpz_even_p(T) && qbfc_probe_random(probe, 4) == 0)
        mpz_fdiv_q_2exp(T, T, 1);
}

/* The cells of the block come first. Then, at random, those of the segments that follow it in the
 * question's interval, whose width in columns is 2^Q each. */
static bool probe_choose_column(qbfc_probe *probe, mpz_ptr T, bool with_solution)
{
    const qbfc_block *u = probe->view.u;
    unsigned long cells = probe_cells(u);
    unsigned long reach = with_solution ? probe_reach(u) : u->P - 1;
    bool cheap = !with_solution || probe_is_cheap(u, qbfc_tools_for(u)->cost(u, u->P));
    bool all = u->Q < 32 && 1UL << u->Q <= cells;
    bool whole = all || cheap;
    if (all)
        cells = 1UL << u->Q;
    probe->sampled |= !all;
    probe->rows_omitted |= !whole;

    unsigned long others = qbfc_segment_count(probe->point.layout) - 1;
    unsigned long i = probe->drawn++;
    if (i < cells) {
        if (all)
            mpz_set_ui(T, i);
        else
            probe_draw_column(probe, T, reach, !cheap && qbfc_tools_for(u)->is_idle == NULL);
        return true;
    }
    bool simulated = probe->view.point.owner && probe->view.point.owner->truth;
    if (i >= cells + others * (cells / 4 + PROBE_FEWEST_CELLS) || !(whole || simulated))
        return false;
    qbfc_assert(others > 0);
    mpz_t segment;
    mpz_init_set_ui(segment, 1 + i % others);
    mpz_urandomb(T, probe->random, u->Q);
    mpz_mul_2exp(segment, segment, u->Q);
    mpz_add(T, T, segment);
    mpz_clear(segment);
    return true;
}

bool qbfc_probe_next(qbfc_probe *probe, bool with_solution)
{
    mpz_t T;
    mpz_init(T);
    bool more =
        probe->status == QBFC_OK && !*probe->fault && probe_choose_column(probe, T, with_solution);
    if (more) {
        long theta = qbfc_probe_random(probe, 1UL << PROBE_THETA_BITS) | 1;
        qbfc_view_time(&probe->point.t, &probe->view, T, theta, PROBE_THETA_BITS);
        qbfc_probe_note(probe, qbfc_move_to(&probe->point, &probe->point.t));
        probe->tried++;
    }
    mpz_clear(T);
    return more && probe->status == QBFC_OK;
}

void qbfc_probe_h(qbfc_probe *probe, mpfr_ptr out, const qbfc_number *t, long m)
{
    qbfc_number h;
    qbfc_number_init(&h);
    if (probe->status == QBFC_OK)
        probe->status = qbfc_near_h(probe->cli, &h, t, (unsigned long)m);
    qbfc_probe_note(probe, qbfc_number_get_mpfr(out, &h));
    qbfc_number_clear(&h);
}

void qbfc_probe_g(qbfc_probe *probe, mpfr_ptr out, const qbfc_number *t, const qbfc_number *y)
{
    qbfc_probe_note(probe, qbfc_entry_g(probe->cli->machine, out, t, y));
}

bool qbfc_within(mpfr_srcptr a, mpfr_srcptr b, long e)
{
    MPFR_DECL_INIT(distance, 32);
    mpfr_sub(distance, a, b, MPFR_RNDA);
    mpfr_abs(distance, distance, MPFR_RNDU);
    return !mpfr_nan_p(distance) && mpfr_cmp_si_2exp(distance, 1, e) <= 0;
}
