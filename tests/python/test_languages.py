"""g in Python, C++ and MATLAB's language, against the separate model."""

import math
import subprocess
from fractions import Fraction

import mpmath
import numpy
from languages import PAPER, WIDE, LanguageTest, cases

import qbfc

CLIENT = """
#include <boost/math/differentiation/autodiff.hpp>
#include <boost/multiprecision/cpp_bin_float.hpp>
#include <fstream>
#include <iomanip>
#include <iostream>
using Long = boost::multiprecision::cpp_bin_float_100;
using Dual = boost::math::differentiation::autodiff_fvar<double, 1>;
using boost::math::differentiation::make_fvar;
void print(const char *file, double (*g)(double, double), Dual (*dual)(Dual, Dual),
           Long (*exact)(Long, Long)) {
    std::ifstream in(file);
    for (double t, y; in >> t >> y;)
        std::cout << std::setprecision(100) << g(t, y) << ' '
                  << dual(make_fvar<double, 1>(t), Dual(y)).derivative(1) << ' '
                  << dual(Dual(t), make_fvar<double, 1>(y)).derivative(1) << ' '
                  << (exact ? exact(t, y) : Long(0)) << '\\n';
    if (!std::isnan(g(NAN, 0)) || !std::isnan(g(2, NAN)) || g(INFINITY, -INFINITY) != 0)
        std::exit(1);
}
"""


class PythonTest(LanguageTest):
    def test_floats_arrays_and_mpmath(self):
        for case in cases():
            g = qbfc.expression(case.formula, **case.options).g
            self.assert_follows(case, [g(t, y) for t, y in case.points])
            self.assert_follows(case, g(*numpy.array(case.points).T).tolist())
            with mpmath.workprec(300):
                values = [g(mpmath.mpf(t), y) for t, y in case.points]
            self.assertIsInstance(values[0], mpmath.mpf)
            self.assert_follows(case, values, bits=200)

    def test_nan_shows(self):
        for formula in "true", PAPER:
            g = qbfc.expression(formula).g
            for kind in float, numpy.array, mpmath.mpf:
                for t, y in (math.nan, 0.0), (0.11, math.nan), (2.0, math.nan):
                    self.assertTrue(math.isnan(g(kind(t), kind(y))))
                self.assertEqual(g(kind(math.inf), kind(-math.inf)), 0)

    def test_no_precision_is_lost_in_silence(self):
        g, wide = qbfc.expression(PAPER).g, qbfc.expression(WIDE).g
        for t in Fraction(7, 64), 1j, numpy.array([1j]), "0.5":
            self.assertRaises(TypeError, g, t, 0)
        self.assertRaises(TypeError, g, mpmath.mpf(0.5), 0, math)
        self.assertRaisesRegex(TypeError, "float64", wide, numpy.float32(0.5), numpy.float32(0))
        with mpmath.workprec(20):
            self.assertRaisesRegex(ValueError, "mp.prec", wide, mpmath.mpf(0.5), 0)
        self.assertEqual(g(0.11, numpy.zeros(1, numpy.float32)).dtype, numpy.float64)
        self.assertEqual(g(numpy.longdouble(7 / 64), 0), numpy.arctan(numpy.longdouble(1)) / 16)

    def test_the_linter_is_silent(self):
        self.write_cases("python", ".py")
        self.assertEqual(self.output("flake8"), "")


class WriterTest(LanguageTest):
    def test_a_clause_adds_one_line(self):
        for language in "python", "julia", "c++", "matlab":
            before, after = (qbfc.source(f"exists a b. (a | b) & {more}(a | !b)", language)
                             for more in ("", "(!a | b) & "))
            self.assertLess(set(before.splitlines()), set(after.splitlines()))
            self.assertEqual(after.count("\n"), before.count("\n") + 1)

    def test_limits_are_named(self):
        many = f"exists {' '.join(f'x{i}' for i in range(26))}. x0"
        for formula, options, message in (
                (many, {}, "past 2\\^52"), (PAPER, {"log2_B": 334}, "limit of 1000"),
                ("p cnf 1 65537\n" + "1 0\n" * 65537, {}, "limit of 65536"),
                (PAPER, {"construction": "count"}, "block and blockwise")):
            self.assertRaisesRegex(qbfc.Error, message, qbfc.source, formula, "python", **options)
        self.assertEqual(qbfc.expression("p cnf 1 65536\n" + "1 0\n" * 65536).g(0, 0), 0)

    def test_a_unit_needs_a_free_name(self):
        self.assertRaisesRegex(qbfc.Error, "--prefix", qbfc.source, PAPER, "c++", prefix="class")
        self.assertRaisesRegex(qbfc.Error, "--prefix", qbfc.source, PAPER, "julia", prefix="end")
        self.assertRaisesRegex(qbfc.Error, "name for the file", qbfc.source, PAPER, "matlab",
                               output=self.folder / "my-g.m")


class CppTest(LanguageTest):
    def test_values_and_automatic_derivatives(self):
        self.write_cases("c++", ".hpp")
        count, exact = len(cases()), (2, 8)
        calls = "".join(f'print("case_{k}.txt", case_{k}::g, case_{k}::g, '
                        f'{f"case_{k}::g" if k in exact else "nullptr"});' for k in range(count))
        self.write("client.cpp", "".join(f'#include "case_{k}.hpp"\n' for k in range(count))
                   + CLIENT + f"int main() {{ {calls} }}")
        self.output("c++", "-std=c++17", "-Wall", "-Wextra", "-Wpedantic", "-Werror", "client.cpp")
        rows = [line.split() for line in self.output("./a.out").splitlines()]
        self.assert_all_follow([row[0] for row in rows])
        for k in exact:
            mine = rows[120 * k:120 * (k + 1)]
            self.assert_follows(cases()[k], [row[3] for row in mine], bits=200)
            self.assert_slopes(cases()[k], *([float(row[i]) for row in mine] for i in (1, 2)))

    def test_a_short_type_does_not_compile(self):
        for formula, is_short in (PAPER, False), (WIDE, True):
            source = qbfc.source(formula, "c++", smooth=True)
            done = subprocess.run(
                ["c++", "-std=c++17", "-Wall", "-Wconversion", "-Wshadow", "-Werror",
                 "-fsyntax-only", "-x", "c++", "-"], capture_output=True, text=True,
                input=source + "float f() { return qbf::g(0.5F, 0.0F); }")
            self.assertEqual((done.returncode != 0, "use double" in done.stderr), (is_short,) * 2)


class OctaveTest(LanguageTest):
    def octave(self, script):
        return self.output("octave-cli", "--no-history", "--eval", script).split()

    def test_values(self):
        for k, case in enumerate(cases()):
            qbfc.source(case.formula, "matlab", **case.options, output=self.folder / f"case_{k}.m")
            self.write(f"case_{k}.txt", "".join(f"{t!r} {y!r}\n" for t, y in case.points))
        self.assert_all_follow(self.octave("".join(
            f"p = load('case_{k}.txt'); printf('%.17g\\n', case_{k}(p(:, 1), p(:, 2)));"
            for k in range(len(cases())))))

    def test_nan_constants_and_short_types(self):
        self.write("qbf_g.m", qbfc.source(WIDE, "matlab"))
        self.assertEqual(self.octave(
            "printf('%g ', qbf_g([NaN, 2, Inf], [0, NaN, -Inf]), qbf_g().Q);"
            "try, qbf_g(single(0), single(0)); catch e, disp(e.identifier), end"),
            ["NaN", "NaN", "0", "29", "qbfc:type"])
