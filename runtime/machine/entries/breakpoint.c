/* The edges of cells and the seams, between which g is smooth in t. */
#include "machine/machine.h"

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

/* Rounded up, so that it lies after t even where cells are finer than doubles. */
static double breakpoint_in_doubles(const qbfc_machine *machine, double t)
{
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

/* Returns whether the machine's fast path has found the breakpoint. */
static bool breakpoint_by_fast_path(const qbfc_machine *machine, double *next, double t)
{
    const qbfc_fast_path *fast = machine->parts->fast;
    if (fast == NULL || fast->next_breakpoint == NULL || !fast->next_breakpoint(next, t))
        return false;
    qbfc_assert(!qbfc_is_comparison_due() || *next == breakpoint_in_doubles(machine, t));
    return true;
}

/* Whether `out` can hold every edge of the machine's one block. */
static bool breakpoint_holds_edges(mpfr_srcptr out, const qbfc_machine *machine)
{
    long Q = (long)machine->Q;
    return mpfr_get_prec(out) >= Q && mpfr_get_emin() <= -Q && mpfr_get_emax() >= 1;
}

/* Where the fast path applies, every edge is a double. So rounding t down passes no edge. */
int qbfc_next_breakpoint_mpfr(const qbfc_machine *machine, mpfr_ptr out, mpfr_srcptr t)
{
    if (qbfc_is_stale(machine)) {
        qbfc_round_failure(out);
        return QBFC_BAD_TABLE;
    }
    double next;
    if (!mpfr_regular_p(t) || !breakpoint_holds_edges(out, machine) ||
        !breakpoint_by_fast_path(machine, &next, mpfr_get_d(t, MPFR_RNDD)))
        return breakpoint_after(machine, out, t, ULONG_MAX);
    long Q = (long)machine->Q;
    mpfr_set_si_2exp(out, (long)(next * qbfc_power_of_2(Q)), -Q, MPFR_RNDN);
    return QBFC_OK;
}

double qbfc_next_breakpoint(const qbfc_machine *machine, double t)
{
    if (qbfc_is_stale(machine))
        return NAN;
    double next;
    return breakpoint_by_fast_path(machine, &next, t) ? next : breakpoint_in_doubles(machine, t);
}
