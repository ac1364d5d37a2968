/* A machine in Boost.odeint: the Dormand-Prince method, or Fehlberg's of order 8 when tuned. */
#include "field.h"

static void observe(const real &y, const real &t)
{
    mpfr_printf("%Ra %Ra\n", t.backend().data(), y.backend().data());
}

/* What odeint::integrate does. */
static void by_default()
{
    using dopri = odeint::runge_kutta_dopri5<real, real, real, real, algebra>;
    real y = 0;
    odeint::integrate_adaptive(odeint::controlled_runge_kutta<dopri>(), field, y, real(0), real(1),
                               real(1e-6), observe);
}

static void tuned()
{
    using fehlberg = odeint::runge_kutta_fehlberg78<real, real, real, real, algebra>;
    real tolerance = ldexp(real(1), -static_cast<int>(qbf_machine.rho) - 4);
    cross_cells(odeint::make_controlled<fehlberg>(tolerance, real(0)), observe);
}

int main(int argc, char **argv)
try {
    is_tuned(argc, argv) ? tuned() : by_default();
    return finish();
} catch (const std::exception &error) {
    give_up(error.what());
}
