/* gauss beside Boost.odeint's two steppers of high order, tuned for n = 5, in one process.
 * Fehlberg's method is right only at t = 1, where the errors of the cells cancel. */
#define DIGITS 31 /* 104 bits, for rho = 96 */
#include "field.h"

extern "C" {
#include "race.h"
}

static real tolerance()
{
    return ldexp(real(1), -static_cast<int>(qbf_machine.rho));
}

static double check(const real &y)
{
    require(abs(y - tolerance()) < tolerance() / 2, "a solver misses h(1)");
    return 1;
}

static double gauss()
{
    mpfr_t t, y, end;
    mpfr_inits2(static_cast<mpfr_prec_t>(qbf_machine.rho) + 4, t, y, end,
                static_cast<mpfr_ptr>(nullptr));
    mpfr_set_zero(t, 1);
    mpfr_set_zero(y, 1);
    mpfr_set_ui(end, 1, MPFR_RNDN);
    int status = qbfc_solve(&qbf_machine, QBFC_GAUSS, t, y, end, qbf_machine.rho, nullptr);
    require(status == QBFC_OK, "no solution");
    real result(y);
    mpfr_clears(t, y, end, static_cast<mpfr_ptr>(nullptr));
    return check(result);
}

static double fehlberg()
{
    using stepper = odeint::runge_kutta_fehlberg78<real, real, real, real, algebra>;
    return check(cross_cells(odeint::make_controlled<stepper>(tolerance(), real(0))));
}

static double bulirsch_stoer()
{
    using stepper = odeint::bulirsch_stoer<real, real, real, real, algebra>;
    return check(cross_cells(stepper(tolerance(), 0)));
}

int main()
try {
    race("Boost.odeint, Fehlberg 7(8), n = 5", fehlberg, "`gauss`", gauss);
    race("Boost.odeint, Bulirsch-Stoer, n = 5", bulirsch_stoer, "`gauss`", gauss);
} catch (const std::exception &error) {
    require(false, error.what());
}
