// The problem of qbfc-sweep: y(0) = 0 and y' = qbf::g(t, y) on [0, 1]. This is C++17.
// It has no guard by a macro, so that another header's qbf::g is an error beside it.
#pragma once

#include <cmath>
#include <type_traits>

namespace qbf
{
namespace
{

// One of Boost's expression templates, such as t + h / 2, stands for its result.
template <class X> typename X::result_type value_of(const X &, int);
template <class X> X value_of(const X &, long);

// The right-hand side, in the wider of the two types.
template <class T, class Y = T> auto g(T any_t, Y any_y)
{
    using Real = std::common_type_t<decltype(value_of(any_t, 0)), decltype(value_of(any_y, 0))>;
    static_assert(!std::is_integral_v<Real>, "g needs real numbers: use double");
    using std::cos;
    using std::sin;
    const Real t(any_t);
    const Real y(any_y);
    const Real h = (sin(18 * t + 2) - sin(Real(2))) / 2;
    return Real(9 * cos(18 * t + 2) + 7 * (sin(y - h + 23 * t + 2) - sin(23 * t + 2)));
}

} // namespace
} // namespace qbf
