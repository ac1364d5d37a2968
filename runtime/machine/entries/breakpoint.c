/* The edges of cells and the seams, between which g is smooth in t. */
#include "machine/machine.h"
#include "machine/numbers/numbers.h"

/* The least positive double is 2^-1074. */
enum { BREAKPOINT_FINEST_DOUBLE = 1074 };

/* Cells finer than 2^-finest count as that wide. */
static int breakpoint_after(const qbfc_machine *machine, mpfr_ptr out, mpfr_srcptr t,
                            unsigned long finest)
{
    if (mpfr_nan_p(t)) {
        mpfr_set_nan(out);
        return QBFC_BAD_ARGUMENT;
    }
    qbfc_point p;
    qbfc_point_init(&p, machine, QBFC_EXACTLY);
    if (mpfr_sgn(t) < 0 || mpfr_cmp_ui(t, 1) >= 0) {
        qbfc_number_set_si(&p.t, mpfr_sgn(t) > 0, 0);
    } else {
        qbfc_number_set_mpfr(&p.t, t);
        qbfc_locate(&p);
        unsigned long depth = qbfc_cell_depth(&p) < finest ? qbfc_cell_depth(&p) : finest;
        qbfc_number left;
        qbfc_number_init(&left);
        qbfc_point_fail(&p, qbfc_cell_ends(&left, &p.t, &p.t, depth));
        qbfc_number_clear(&left);
    }
    if ((size_t)mpfr_get_prec(out) < mpz_sizeinbase(p.t.p, 2))
        qbfc_point_fail(&p, QBFC_TOO_FEW_BITS);
    int status = p.status == QBFC_OK ? qbfc_number_get_mpfr(out, &p.t) : p.status;
    qbfc_point_clear(&p);
    if (status != QBFC_OK)
        qbfc_round_failure(out);
    return status;
}

/* Solvers ask once for each cell, so the common case goes through doubles. They hold every edge of
 * one block that fills [0, 1] and has at most 2^53 cells. Returns its Q, or else -1. */
static long breakpoint_grid(const qbfc_machine *machine)
{
    const qbfc_block *u = qbfc_whole_block(machine);
    return u != NULL && u->Q <= 53 && qbfc_block_ready(u) == QBFC_OK ? (long)u->Q : -1;
}

int qbfc_next_breakpoint_mpfr(const qbfc_machine *machine, mpfr_ptr out, mpfr_srcptr t)
{
    if (qbfc_is_stale(machine)) {
        qbfc_round_failure(out);
        return QBFC_BAD_TABLE;
    }
    long Q = breakpoint_grid(machine);
    bool is_inside = mpfr_regular_p(t) && !mpfr_signbit(t) && mpfr_get_exp(t) <= 0;
    bool fits = mpfr_get_prec(out) >= Q && mpfr_get_emin() <= -Q && mpfr_get_emax() >= 1;
    if (Q < 0 || !is_inside || !fits)
        return breakpoint_after(machine, out, t, ULONG_MAX);
    double column = mpfr_get_d(t, MPFR_RNDZ) * qbfc_power_of_2(Q);
    return mpfr_set_si_2exp(out, (long)column + 1, -Q, MPFR_RNDN);
}

/* Rounded up, so that it lies after t even where cells are finer than doubles. */
double qbfc_next_breakpoint(const qbfc_machine *machine, double t)
{
    if (qbfc_is_stale(machine))
        return NAN;
    long Q = breakpoint_grid(machine);
    if (Q >= 0 && qbfc_bits_of(t) < qbfc_bits_of(1))
        return (double)((long)(t * qbfc_power_of_2(Q)) + 1) * qbfc_power_of_2(-Q);

    qbfc_range caller = qbfc_range_widen();
    mpfr_t time;
    mpfr_init2(time, BREAKPOINT_FINEST_DOUBLE + 1);
    mpfr_set_d(time, t, MPFR_RNDN);
    breakpoint_after(machine, time, time, BREAKPOINT_FINEST_DOUBLE);
    double next = mpfr_get_d(time, MPFR_RNDU);
    mpfr_clear(time);
    qbfc_range_restore(caller);
    return next;
}
