"""g in Python, C++ and MATLAB's language, against the separate model."""

import math
import pickle
import re
import subprocess
from fractions import Fraction
from types import SimpleNamespace

import gmpy2
import mpmath
import numpy
import sympy
from languages import LONG, PAPER, SHORT, SHORT_T, SHORT_Y, LanguageTest, cases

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
        g = qbfc.expression(PAPER).g
        for t in Fraction(7, 64), 1j, numpy.array([1j]), "0.5":
            self.assertRaises(TypeError, g, t, 0)
        self.assertRaises(TypeError, g, mpmath.mpf(0.5), 0, math)
        self.assertEqual(g(numpy.longdouble(7 / 64), 0), numpy.arctan(numpy.longdouble(1)) / 16)

    def test_a_short_type_must_hold_rho_bits(self):
        short, long = (qbfc.expression(formula, **options).g for formula, options in (SHORT, LONG))
        t, y = numpy.array([[SHORT_T], [2.0**-12]], numpy.float32)
        self.assertEqual(short(t, y).dtype, numpy.float32)
        self.assertRaisesRegex(TypeError, "float64", long, t, y)
        self.assertRaisesRegex(TypeError, "float64", short, *numpy.zeros(2, numpy.float16))
        with mpmath.workprec(24):
            self.assertAlmostEqual(short(mpmath.mpf(SHORT_T), 2.0**-12) * 2**22, math.pi, 5)
            self.assertRaisesRegex(ValueError, "mp.prec", long, mpmath.mpf(0.5), 0)

    def test_a_double_is_never_cut(self):
        g = qbfc.expression(SHORT[0], **SHORT[1]).g
        wanted = math.pi / 2 * 2.0**-21 * 2.0**-29
        self.assertEqual(g(numpy.array([SHORT_T], numpy.float32), SHORT_Y).tolist(), [wanted])
        with mpmath.workprec(24):
            self.assertAlmostEqual(g(mpmath.mpf(SHORT_T), SHORT_Y) / wanted, 1, 6)

    def test_mpmath_works_in_the_numbers_own_context(self):
        case, own = cases()[6], mpmath.mp.clone()
        own.prec = 300
        g = qbfc.expression(case.formula, **case.options).g
        values = [g(t, own.mpf(y)) for t, y in case.points]
        self.assertIsInstance(values[0], own.mpf)
        self.assert_follows(case, values, bits=200)

    def test_any_xp_with_the_few_functions(self):
        with gmpy2.local_context(precision=300):
            xp = SimpleNamespace(floor=gmpy2.floor, sin=gmpy2.sin, exp=gmpy2.exp,
                                 pi=gmpy2.const_pi())
            for case in cases()[:9]:
                g = qbfc.expression(case.formula, **case.options).g
                values = [g(gmpy2.mpfr(t), gmpy2.mpfr(y), xp) for t, y in case.points]
                self.assert_follows(case, map(str, values), bits=200)

    def test_sympy_is_exact(self):
        g = qbfc.expression(PAPER).g
        self.assertEqual(g(sympy.Rational(19, 192), 0), sympy.pi / 128)
        t, y = sympy.symbols("t y")
        on_ramp = {t: sympy.Rational(25, 64), y: sympy.Rational(5, 3 * 1024)}
        self.assertEqual(g(t, y).subs(on_ramp), sympy.pi / 2**16 * sympy.Rational(5, 6))
        for case in cases()[2], cases()[6]:
            g = qbfc.expression(case.formula, **case.options).g
            values = [str(g(sympy.Float(t), y).evalf(80)) for t, y in case.points]
            self.assert_follows(case, values, bits=200)
        smooth = qbfc.expression(PAPER, smooth=True).g(t, y)
        self.assertEqual(smooth.subs({t: sympy.Rational(7, 64), y: 0}), sympy.Rational(1, 16))

    def test_g_and_its_module_can_be_pickled(self):
        problem = qbfc.expression(PAPER)
        self.assertEqual(pickle.loads(pickle.dumps(problem.g))(7 / 64, 0.0), math.pi / 64)
        self.assertEqual(pickle.loads(pickle.dumps(problem)).RHO, 30)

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
        for language, rows in ("julia", 1024), ("c++", 2048):
            self.assertIn("psi", qbfc.source(f"p cnf 1 {rows}\n" + "1 0\n" * rows, language))
            self.assertRaisesRegex(qbfc.Error, f"limit of {rows} for", qbfc.source,
                                   f"p cnf 1 {rows + 1}\n" + "1 0\n" * (rows + 1), language)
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

    def errors_in(self, source):
        """What the compiler says against a source file, or nothing."""
        flags = "-std=gnu++17 -Wall -Wconversion -Wshadow -Werror -fsyntax-only -x c++".split()
        return subprocess.run(["c++", *flags, "-"], cwd=self.folder, input=source,
                              capture_output=True, text=True).stderr

    def run_program(self, **sources):
        for name, source in sources.items():
            self.write(f"{name}.cpp", source)
        self.output("c++", "-std=c++17", *(f"{name}.cpp" for name in sources))
        return self.output("./a.out").split()

    def test_a_short_type_must_hold_rho_bits(self):
        short, long = (qbfc.source(formula, "c++", smooth=True, **options)
                       for formula, options in (SHORT, LONG))
        call = "float f() { return qbf::g(0.5F, 0.0F); }"
        self.assertEqual(self.errors_in(short + call), "")
        self.assertIn("use double", self.errors_in(long + call))
        self.assertIn("use double", self.errors_in(
            short + "#include <boost/math/differentiation/autodiff.hpp>\n"
            "using Dual = boost::math::differentiation::autodiff_fvar<float, 1>;"
            "auto f(Dual t) { return qbf::g(t, 0.1); }"))

    def test_mixed_types_and_expression_templates(self):
        printed = self.run_program(main=qbfc.source(SHORT[0], "c++", **SHORT[1]) + f"""
            #include <boost/multiprecision/cpp_dec_float.hpp>
            int main() {{
                const boost::multiprecision::cpp_dec_float_50 t = {SHORT_T}, y = {SHORT_Y}, h = 0;
                std::printf("%.17g %.17g %.17g", qbf::g({SHORT_T}F, {SHORT_Y}),
                            double(qbf::g(t + h / 2, y + h * t)), double(qbf::g(t + h, y + h)));
            }}""")
        self.assertEqual(len(printed), 3)
        for value in printed:
            self.assertAlmostEqual(float(value) * 2.0**51, math.pi)

    def test_two_headers_never_share_a_g(self):
        self.write("yes.hpp", qbfc.source("exists a. a | !a", "c++"))
        self.write("no.hpp", qbfc.source("exists a. a & !a", "c++"))
        call = "qbf::g(3 / 16.0, 0.0) != 0"
        self.assertEqual(self.run_program(
            no=f'#include "no.hpp"\nint no() {{ return {call}; }}',
            main='#include "yes.hpp"\n#include "yes.hpp"\n#include <cstdio>\n'
                 f'int no();\nint main() {{ std::printf("%d %d", {call}, no()); }}'), ["1", "0"])
        self.assertIn("redefinition", self.errors_in('#include "yes.hpp"\n#include "no.hpp"'))

    def test_a_prefix_may_be_a_name_of_the_standard_headers(self):
        functions = ["gamma", "y0", "sin", "linux", "unix", "errno", "main", "g", "Real", "N"]
        headers = [qbfc.source(PAPER, "c++", prefix=name) for name in [*functions, "tm", "size_t"]]
        calls = [f"{name}::g(0.1, 0.0)" for name in [*functions, "qbfc::tm", "qbfc::size_t"]]
        self.assertEqual(self.errors_in(
            "".join(headers) + f"double f() {{ return {' + '.join(calls)}; }}"), "")

    def test_clang_takes_the_longest_rows(self):
        self.write("long.cpp", cases()[10].source("c++") + "auto f = qbf::g<double>;")
        self.assertEqual(self.output("clang++", "-std=c++17", "-fsyntax-only", "long.cpp"), "")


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

    def test_nan_and_constants(self):
        self.write("qbf_g.m", qbfc.source(PAPER, "matlab"))
        self.assertEqual(
            self.octave("printf('%g ', qbf_g([NaN, 2, Inf], [0, NaN, -Inf]), qbf_g().Q)"),
            ["NaN", "NaN", "0", "5"])

    def test_a_single_must_hold_rho_bits_and_cuts_no_double(self):
        for name, (formula, options) in ("short", SHORT), ("long", LONG):
            qbfc.source(formula, "matlab", **options, output=self.folder / f"{name}.m")
        self.assertEqual(self.octave(
            "disp(class(short(single(0), single(0))));"
            f"printf('%.3f ', short(single({SHORT_T}), {SHORT_Y}) * 2^51);"
            "try, long(single(0), single(0)); catch e, disp(e.identifier), end"),
            ["single", "3.142", "qbfc:type"])

    def test_every_file_name_works_or_is_refused(self):
        """It tries each keyword, and each word outside the comments of the file itself."""
        formula = "exists a. forall b. (a ^ b | !a) & a | b"
        code = "".join(qbfc.source(formula, "matlab", smooth=smooth) for smooth in (False, True))
        words = set(re.findall(r"\b[A-Za-z]\w*", re.sub(r"%.*|'.*'", "", code)))
        words |= set(self.octave("printf('%s ', iskeyword(){:})"))
        script, accepted = "", 0
        for word in sorted(words):
            for smooth in False, True:
                folder = self.folder / f"{word}-{smooth}"
                folder.mkdir()
                try:
                    qbfc.source(formula, "matlab", smooth=smooth, output=folder / f"{word}.m")
                except qbfc.Error:
                    continue
                script += (f"cd {folder}; clear -f; printf('%d ', {word}(3.5 / 32, 0) > 0);"
                           f"try, {word}(1i, 0); catch my_e, disp(my_e.identifier), end\n")
                accepted += 1
        self.assertGreater(accepted, 40)
        self.assertEqual(self.octave(script), ["1", "qbfc:type"] * accepted)
