/* qbfc-sweep -- ./by_odeint METHOD {steps}: a stepper of Boost.odeint's, on ./portable.so. */
#include "portable.h"

#include <array>
#include <boost/numeric/odeint.hpp>
#include <cstdio>
#include <fstream>

namespace odeint = boost::numeric::odeint;
using state = std::array<double, 1>;

/* In Boost 1.74, the default first steps of this method lower its order to 1. So RK4 takes them. */
using adams_bashforth =
    odeint::adams_bashforth<4, state, double, state, double, odeint::array_algebra,
                            odeint::default_operations, odeint::initially_resizer,
                            odeint::runge_kutta4<state>>;

template <class Stepper> static void solve(Stepper stepper, int steps)
{
    long calls = 0;
    const auto field = [&calls](const state &y, state &slope, double t) {
        calls++;
        slope[0] = qbf_g(t, y[0]);
    };
    std::ifstream times("times.txt");
    state y = {0};
    double t = 0;
    for (double stop; times >> stop; t = stop) {
        odeint::integrate_n_steps(std::ref(stepper), field, y, t, (stop - t) / steps,
                                  static_cast<size_t>(steps));
        std::printf("%a %a\n", stop, y[0]);
    }
    std::printf("# calls %ld\n", calls);
}

int main(int argc, char **argv)
{
    const std::string method = argc == 3 ? argv[1] : "";
    if (method == "runge_kutta4") {
        solve(odeint::runge_kutta4<state>(), std::stoi(argv[2]));
    } else if (method == "adams_bashforth") {
        solve(adams_bashforth(), std::stoi(argv[2]));
    } else if (method == "dopri5") {
        solve(odeint::runge_kutta_dopri5<state>(), std::stoi(argv[2]));
    } else if (method == "fehlberg78") {
        solve(odeint::runge_kutta_fehlberg78<state>(), std::stoi(argv[2]));
    } else {
        std::fputs("usage: by_odeint runge_kutta4|adams_bashforth|dopri5|fehlberg78 STEPS\n",
                   stderr);
        return 2;
    }
    return 0;
}
