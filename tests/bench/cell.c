/* The cell method per cell, beside one call of g at its precision where g is not zero. */
#include "machine.h"
#include "race.h"

enum { CALLS = 100000 };

static mpfr_t t, y, end;

static double solve(void)
{
    mpfr_set_prec(y, (long)qbf_machine.rho + 6); /* call_g shortens it. */
    mpfr_set_zero(t, 1);
    mpfr_set_zero(y, 1);
    mpfr_set_ui(end, 1, MPFR_RNDN);
    require(!qbfc_solve(&qbf_machine, QBFC_CELL, t, y, end, qbf_machine.rho + 2, NULL),
            "no solution");
    qbf_h_mpfr(end, end, MPFR_RNDN);
    require(mpfr_equal_p(y, end), "cell misses h(1)");
    return (double)(1UL << qbf_machine.Q);
}

/* Column 1, where the planted formula holds. */
static double call_g(void)
{
    mpfr_set_prec(t, (long)qbf_machine.rho + 2);
    mpfr_set_prec(y, (long)qbf_machine.rho + 2);
    mpfr_sqrt_ui(t, 2, MPFR_RNDN);
    mpfr_div_2ui(t, t, qbf_machine.Q, MPFR_RNDN);
    for (int i = 0; i < CALLS; i++)
        qbf_g_mpfr(y, t, t, MPFR_RNDN);
    require(!mpfr_zero_p(y), "g is 0");
    return CALLS;
}

int main(void)
{
    mpfr_inits2((mpfr_prec_t)qbf_machine.rho + 6, t, y, end, (mpfr_ptr)NULL);
    race("`cell`, n = 12, per cell", solve, "`qbf_g_mpfr`, ρ + 2 bits", call_g);
    return 0;
}
