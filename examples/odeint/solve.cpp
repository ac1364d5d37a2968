/* g from `--emit c++ -o problem.hpp` in Boost.odeint's Dormand-Prince method, on 50 digits. */
#include "problem.hpp"

#include <boost/multiprecision/cpp_bin_float.hpp>
#include <boost/numeric/odeint.hpp>
#include <iomanip>
#include <iostream>

namespace odeint = boost::numeric::odeint;
namespace mp = boost::multiprecision;
using real = mp::number<mp::cpp_bin_float<50>, mp::et_off>;

/* A single number is the whole state, so odeint has to be told its norm. */
template <> struct odeint::vector_space_norm_inf<real> {
    using result_type = real;
    real operator()(const real &x) const
    {
        return abs(x);
    }
};

int main()
try {
    const auto field = [](const real &y, real &slope, const real &t) { slope = qbf::g(t, y); };
    const real width = std::ldexp(1.0, -qbf::Q);
    const real tolerance = std::ldexp(1.0, -qbf::RHO - 8);
    using method = odeint::runge_kutta_dopri5<real, real, real, real, odeint::vector_space_algebra>;
    real y = 0;
    /* g is 0 for long stretches, so the method gets one cell at a time. */
    for (real t = 0; t < 1; t += width) {
        odeint::integrate_adaptive(odeint::make_controlled<method>(tolerance, real(0)), field, y, t,
                                   t + width, width / 4);
        std::cout << std::setprecision(50) << t + width << ' ' << y << '\n';
    }
    return 0;
} catch (const std::exception &error) {
    std::cerr << error.what() << '\n';
    return 1;
}
