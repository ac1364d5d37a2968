/* g from `--emit c++ -o problem.hpp` in Boost.odeint's Dormand-Prince method, on 50 digits. */
#include "problem.hpp"

#include <boost/multiprecision/cpp_bin_float.hpp>
#include <boost/numeric/odeint.hpp>
#include <iomanip>
#include <iostream>

namespace odeint = boost::numeric::odeint;
using real = boost::multiprecision::cpp_bin_float_50;
using state = std::array<real, 1>;

int main()
try {
    const auto field = [](const state &y, state &slope, const real &t) {
        slope[0] = qbf::g(t, y[0]);
    };
    const real width = std::ldexp(1.0, -qbf::Q);
    const real tolerance = std::ldexp(1.0, -qbf::RHO - 8);
    using method = odeint::runge_kutta_dopri5<state, real>;
    state y = {0};
    /* g is 0 for long stretches, so the method gets one cell at a time. */
    for (real t = 0; t < 1; t += width) {
        odeint::integrate_adaptive(odeint::make_controlled<method>(tolerance, real(0)), field, y, t,
                                   real(t + width), real(width / 4));
        std::cout << std::setprecision(50) << t + width << ' ' << y[0] << '\n';
    }
    return 0;
} catch (const std::exception &error) {
    std::cerr << error.what() << '\n';
    return 1;
}
