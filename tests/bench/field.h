/* A machine as a system for Boost.odeint, on MPFR numbers. */
#ifndef TESTS_BENCH_FIELD_H
#define TESTS_BENCH_FIELD_H

#include "machine.h" /* from qbfc --header */

#include <boost/multiprecision/mpfr.hpp>
#include <boost/numeric/odeint.hpp>
#include <stdexcept>

namespace mp = boost::multiprecision;
namespace odeint = boost::numeric::odeint;

/* y must hold rho bits. 57 digits are 191 bits, enough up to n = 7. */
#ifndef DIGITS
#define DIGITS 57
#endif
using real = mp::number<mp::mpfr_float_backend<DIGITS, mp::allocate_stack>, mp::et_off>;
using algebra = odeint::vector_space_algebra;

/* A single number is the whole state, so odeint has to be told its norm. */
template <> struct odeint::vector_space_norm_inf<real> {
    using result_type = real;
    real operator()(const real &x) const
    {
        return abs(x);
    }
};

inline void field(const real &y, real &slope, const real &t)
{
    qbf_g_mpfr(slope.backend().data(), t.backend().data(), y.backend().data(), MPFR_RNDN);
}

/* Gives the stepper one cell at a time. */
template <class Stepper, class Observer = odeint::null_observer>
real cross_cells(Stepper stepper, Observer observer = Observer())
{
    real t = 0, y = 0, stop;
    while (t < 1) {
        if (qbf_next_breakpoint_mpfr(stop.backend().data(), t.backend().data()) != QBFC_OK)
            throw std::range_error("the cells are finer than DIGITS can tell");
        odeint::integrate_adaptive(std::ref(stepper), field, y, t, stop, stop - t, observer);
        t = stop;
    }
    return y;
}

#endif
