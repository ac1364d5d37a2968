/* The rivals of gauss: Boost.odeint's two steppers of high order, tuned for n = 5. */
#define DIGITS 31 /* 104 bits, for rho = 96 */
#include "../../examples/odeint/field.h"

int main(int argc, char **argv)
try {
    using fehlberg = odeint::runge_kutta_fehlberg78<real, real, real, real, algebra>;
    using extrapolation = odeint::bulirsch_stoer<real, real, real, real, algebra>;
    real tolerance = ldexp(real(1), -static_cast<int>(qbf_machine.rho));
    real y = argc > 1 && strcmp(argv[1], "fehlberg") == 0
                 ? cross_cells(odeint::make_controlled<fehlberg>(tolerance, real(0)))
                 : cross_cells(extrapolation(tolerance, 0));
    return abs(y - qbf_h(1)) < tolerance / 2 ? 0 : 1;
} catch (const std::exception &error) {
    give_up(error.what());
}
