"""The command qbfc-sweep, and the problem that it poses. test_verdict.py has the rule."""

import ctypes
import json
import math
import shlex
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from xml.etree import ElementTree

import mpmath
import numpy
from languages import SWEEP_POINTS, LanguageTest, sweep_g, sweep_h

from qbfc import analytic
from qbfc.analytic import problem

METHODS = sys.executable, "-BS", str(Path(__file__).with_name("methods.py").resolve())
RK4 = shlex.join([*METHODS, "rk4"])


def sweep(*words):
    return subprocess.run([sys.executable, "-B", "-m", "qbfc.sweep", *map(str, words)],
                          capture_output=True, text=True)


class ProblemTest(LanguageTest):
    def setUp(self):
        super().setUp()
        self.folder = analytic.write_folder(self.folder / "problem")

    def assert_is(self, function, values):
        for point, value in zip(SWEEP_POINTS, values, strict=True):
            self.assertAlmostEqual(float(value), float(function(*point)), delta=1e-11)

    def assert_functions(self, h, g, g_dt, g_dy):
        for wanted, function in ((lambda t, y: sweep_h(t), lambda t, y: h(t)), (sweep_g, g),
                                 (lambda *point: mpmath.diff(sweep_g, point, (1, 0)), g_dt),
                                 (lambda *point: mpmath.diff(sweep_g, point, (0, 1)), g_dy),
                                 (lambda t, y: mpmath.diff(sweep_h, t), lambda t, y: g(t, h(t)))):
            self.assert_is(wanted, [function(*point) for point in SWEEP_POINTS])

    def test_python(self):
        self.assert_functions(problem.h, problem.g, problem.g_dt, problem.g_dy)
        t, y = numpy.array(SWEEP_POINTS).T
        for function in problem.g, problem.g_dt, problem.g_dy:
            self.assert_is(function, function(t, y))
            self.assertIs(type(function(0.5, 0)), float)
            self.assertIsInstance(function(0.5, 0.0, xp=mpmath), mpmath.mpf)
            self.assertEqual(function(0.5, numpy.zeros(1)).shape, (1,))

    def test_c(self):
        library = ctypes.CDLL(str(self.folder / "portable.so"))

        def function(name, arity):
            return ctypes.CFUNCTYPE(*[ctypes.c_double] * (1 + arity))((f"qbf_{name}", library))
        self.assert_functions(function("h", 1), *(function(f, 2) for f in ("g", "g_dt", "g_dy")))
        self.assertEqual(function("next_breakpoint", 1)(0.3), 1)

    def test_cpp(self):
        calls = "".join(f"show({t!r}, {y!r});" for t, y in SWEEP_POINTS)
        self.write("client.cpp", f"""#include "problem.hpp"
            #include <boost/multiprecision/cpp_dec_float.hpp>
            void show(double t, double y) {{
                const boost::multiprecision::cpp_dec_float_50 zero = 0;
                std::printf("%.17g %.17g ", qbf::g(t, y), double(qbf::g(zero + t, zero + y)));
            }}
            int main() {{ {calls} }}""")
        self.output("c++", "-std=c++17", "-Wall", "-Wextra", "-Werror", "client.cpp")
        values = self.output("./a.out").split()
        self.assert_is(sweep_g, values[::2])
        self.assert_is(sweep_g, values[1::2])

    def test_octave(self):
        t, y = map(list, zip(*SWEEP_POINTS))
        self.assert_is(sweep_g, self.output("octave-cli", "--no-history", "--eval",
                                            f"printf('%.17g ', problem({t}, {y}))").split())

    def test_the_times(self):
        times = [0.125, 0.25, 0.375, 0.5, 0.625, 0.75, 0.875, 1]
        self.assertEqual(list(map(float, (self.folder / "times.txt").read_text().split())), times)
        self.assertEqual(json.loads((self.folder / "info.json").read_text()),
                         {"start": 0, "end": 1, "times": times})


class CommandTest(unittest.TestCase):
    def test_the_text_has_slopes_and_a_verdict(self):
        done = sweep("--expect-order", 4, "--expect-bits", 30, "--", *METHODS, "rk4", "{steps}")
        lines = [line.split() for line in done.stdout.splitlines()]
        self.assertEqual((done.returncode, lines[0][:3]), (0, ["steps", "bits", "slope"]))
        self.assertAlmostEqual(float(lines[-3][2]), 4, delta=0.1)
        self.assertEqual(lines[-2:], [["order:", "4.00"], ["verdict:", "pass"]])

    def test_a_failure_in_json_with_a_picture(self):
        with tempfile.TemporaryDirectory() as folder:
            picture = Path(folder, "it's ''.svg")
            done = sweep("--json", "--plot", picture, "--expect-order", 5, "--",
                         "sh", "-c", "set -- ']]>'; " + RK4 + " {steps}; echo '# calls 7'")
            self.assertIn("]]>", "".join(ElementTree.parse(picture).getroot().itertext()))
        found = json.loads(done.stdout)
        self.assertEqual((done.returncode, found["verdict"]), (3, "fail"))
        self.assertEqual(found["runs"][0]["calls"], 7)
        self.assertIn("the order must be at least 4.5", found["reason"])
        self.assertIn(found["reason"], done.stderr)

    def test_tolerances_show_no_order(self):
        done = sweep("--expect-within", 100, "--", *METHODS, "adaptive", "{tol}")
        self.assertEqual(done.returncode, 0)
        self.assertIn("error/tol", done.stdout)
        self.assertNotIn("order", done.stdout)

    def test_a_bad_coarse_run_shows_its_reason_and_the_others_go_on(self):
        right = RK4 + " {steps}"
        script = (f"case {{steps}} in 1) kill -9 $$;; 2) echo no >&2; exit 4;; "
                  f"3) {right} | sed 3d;; 4) {right}; echo 0.5 nan;; *) {right};; esac")
        found = json.loads(sweep("--json", "--", "sh", "-c", script).stdout)
        self.assertEqual([run["reason"] for run in found["runs"][:5]], [
            "killed by signal 9", "exit status 4: no", "it printed no line 't y' for t = 0.375",
            "y is not finite at t = 0.5", None])
        self.assertAlmostEqual(found["order"], 4, delta=0.1)
        self.assertNotIn("verdict", found)

    def test_the_largest_error_is_relative_to_the_largest_value(self):
        done = sweep("--json", "--", "sh", "-c", "sed 's/$/, 1.5D0/' times.txt # {steps}")
        solution = [sweep_h(k / 8) for k in range(1, 9)]
        wanted = math.log2(max(map(abs, solution)) / (1.5 - min(solution)))
        self.assertAlmostEqual(json.loads(done.stdout)["runs"][0]["bits"], wanted, delta=0.001)

    def test_the_second_time_out_ends_the_sweep(self):
        for placeholder in "{steps}", "{tol}":
            done = sweep("--json", "--seconds", 0.1, "--expect-bits", 1, "--",
                         "sh", "-c", "sleep 99", placeholder)
            found = json.loads(done.stdout)
            self.assertEqual([run["reason"] for run in found["runs"]], ["out of time"] * 2)
            self.assertEqual((done.returncode, found["verdict"]), (3, "inconclusive"))

    def test_exit_statuses(self):
        self.assertEqual(sweep("--", "no-such-solver", "{tol}").returncode, 3)
        for words in (["--", "true"], ["--", "echo", "{steps}", "{tol}"],
                      ["--expect-order", 4, "--", "echo", "{tol}"],
                      ["--expect-within", 9, "--", "echo", "{steps}"]):
            self.assertEqual(sweep(*words).returncode, 2)
