/* The edges of cells and the seams, between which g is smooth in t. */
#include "machine/machine.h"
#include "machine/numbers/numbers.h"

/* The least positive double is 2^-1074. */
enum { BREAKPOINT_FINEST_DOUBLE = 1074 };

/* Cells finer than 2^-finest count as that wide. */
static int breakpoint_after(const qbfc_program *program, mpfr_ptr out, mpfr_srcptr t,
                            unsigned long finest)
{
    if (mpfr_nan_p(t)) {
        mpfr_set_nan(out);
        return QBFC_BAD_ARGUMENT;
    }
    qbfc_point p;
    qbfc_point_init(&p, program, QBFC_EXACTLY);
    if (mpfr_sgn(t) < 0 || mpfr_cmp_ui(t, 1) >= 0) {
        qbfc_number_set_si(&p.t, mpfr_sgn(t) > 0, 0);
    } else {
        qbfc_number_set_mpfr(&p.t, t);
        qbfc_locate(&p);
        unsigned long depth = qbfc_cell_depth(&p) < finest ? qbfc_cell_depth(&p) : finest;
        qbfc_point_fail(&p, qbfc_cell_ends(&p.s, &p.t, &p.t, depth));
    }
    if ((size_t)mpfr_get_prec(out) < mpz_sizeinbase(p.t.p, 2))
        qbfc_point_fail(&p, QBFC_TOO_FEW_BITS);
    int status = p.status == QBFC_OK ? qbfc_number_get_mpfr(out, &p.t) : p.status;
    qbfc_point_clear(&p);
    if (status != QBFC_OK)
        qbfc_round_failure(out);
    return status;
}

/* Solvers ask once for each cell, so the common case goes through doubles, which hold it exactly.
 */
int qbfc_program_breakpoint(const qbfc_program *program, mpfr_ptr out, mpfr_srcptr t)
{
    const qbfc_block *u = qbfc_whole_block(program);
    long Q = u != NULL ? (long)u->Q : 0;
    if (u == NULL || Q > 53 || mpfr_get_prec(out) < Q || !mpfr_regular_p(t) || mpfr_signbit(t) ||
        mpfr_get_exp(t) > 0 || mpfr_get_emin() > -Q || mpfr_get_emax() < 1)
        return breakpoint_after(program, out, t, ULONG_MAX);
    double column = mpfr_get_d(t, MPFR_RNDZ) * (double)(1L << Q);
    return mpfr_set_si_2exp(out, (long)column + 1, -Q, MPFR_RNDN);
}

/* Rounded up, so that it lies after t even where cells are finer than doubles. */
double qbfc_breakpoint_in_doubles(const qbfc_program *program, double t)
{
    qbfc_range caller = qbfc_range_widen();
    mpfr_t time;
    mpfr_init2(time, BREAKPOINT_FINEST_DOUBLE + 1);
    mpfr_set_d(time, t, MPFR_RNDN);
    breakpoint_after(program, time, time, BREAKPOINT_FINEST_DOUBLE);
    double next = mpfr_get_d(time, MPFR_RNDU);
    mpfr_clear(time);
    qbfc_range_restore(caller);
    return next;
}
