"""The sweep's rule, through qbfc.check_solver."""

import math
import re
import unittest
from pathlib import Path

import methods
import mpmath
from scipy.integrate import solve_ivp

from qbfc import check_solver

STEPS = [1, 2, 3, 4, 6, 8, 12, 16, 32, 64, 128, 256, 512]
SOLUTION = [float(mpmath.cos(9 * k / 8 + 2) * mpmath.sin(9 * k / 8)) for k in range(1, 9)]
LARGEST = max(map(abs, SOLUTION))


def with_bits(bits_at):
    """A solver whose only error is at the third time. A setting without bits gives a NaN."""
    def solve(problem, setting):
        bits = bits_at(setting)
        values = list(SOLUTION)
        values[2] += math.nan if bits is None else LARGEST * 2.0**-bits
        return values
    return solve


def of_order(order, start=3, floor=60):
    return lambda steps: min(start + order * math.log2(steps), floor)


class RuleTest(unittest.TestCase):
    def assert_short(self, message, solve, by="steps", **expectations):
        with self.assertRaisesRegex(AssertionError, message):
            check_solver(solve, by, **expectations)

    def test_right_methods_pass(self):
        for name, (order, step) in methods.RIGHT.items():
            with self.subTest(name):
                report = check_solver(methods.in_equal_steps(step), expect_order=order)
                self.assertEqual(report.verdict, "pass")

    def test_broken_methods_fail(self):
        for name, (order, step) in methods.WRONG.items():
            with self.subTest(name):
                self.assert_short("^fail: the order must be", methods.in_equal_steps(step),
                                  expect_order=order)

    def test_a_known_error_gives_its_bits_slopes_and_order(self):
        report = check_solver(with_bits(of_order(3)))
        self.assertEqual([run.setting for run in report.runs], STEPS)
        for run in report.runs:
            self.assertAlmostEqual(run.bits, 3 + 3 * math.log2(run.setting), delta=0.001)
        self.assertIsNone(report.runs[0].slope)
        for run in report.runs[1:]:
            self.assertAlmostEqual(run.slope, 3, delta=0.005)
        self.assertEqual((report.order, report.verdict, report.reason), (3, None, None))

    def test_the_order_may_be_short_by_one_half(self):
        self.assertEqual(check_solver(with_bits(of_order(3.51)), expect_order=4).verdict, "pass")
        self.assert_short("at least 3.5, and is 3.49", with_bits(of_order(3.49)), expect_order=4)

    def test_the_order_is_fitted_to_the_last_three_runs(self):
        solve = with_bits(lambda steps: {128: 10, 256: 15, 512: 16}.get(steps, 3))
        self.assertEqual(check_solver(solve).order, 3)

    def test_expected_bits_are_those_of_the_best_run(self):
        solve = with_bits(of_order(3))
        self.assertEqual(check_solver(solve, expect_bits=29.9).verdict, "pass")
        self.assert_short("^fail: the best run has 30.0 bits", solve, expect_bits=30.1)
        self.assert_short("^fail: the best run", solve, expect_order=3, expect_bits=31)

    def test_the_sweep_ends_at_rounding_and_leaves_the_floor_out(self):
        for floor, last in (60, 256), (36.5, 256), (35.5, 512):
            report = check_solver(with_bits(of_order(5, start=5, floor=floor)))
            self.assertEqual(report.runs[-1].setting, last)
            self.assertEqual(abs(report.order - 5) < 0.01, floor > 36)
        self.assert_short("^inconclusive: fewer than 3", with_bits(of_order(8, start=33)),
                          expect_order=8)

    def test_coarse_runs_may_fail_and_fine_ones_may_not(self):
        def failing_at(*settings):
            return with_bits(lambda steps: None if steps in settings else of_order(4)(steps))
        self.assertEqual(check_solver(failing_at(1, 2, 32), expect_order=4).verdict, "pass")
        self.assert_short("^inconclusive: at 64 steps: y is not finite at t = 0.375",
                          failing_at(64), expect_order=4)
        self.assert_short("^inconclusive", failing_at(*STEPS[3:]), expect_order=4)
        self.assertIsNone(check_solver(failing_at(64)).order)

    def test_a_failed_run_voids_the_coarser_ones(self):
        solve = with_bits(lambda steps: None if steps == 32 else of_order(6)(steps))
        self.assert_short("^inconclusive: fewer than 3", solve, expect_order=6)

    def test_an_error_that_falls_from_far_away_fails(self):
        self.assert_short("^fail: the finest run has 1.0 bits", with_bits(of_order(4, start=-35)),
                          expect_order=4)

    def test_too_few_digits_are_named(self):
        def rounded(digits):
            solve = methods.in_equal_steps(methods.RIGHT["tsitouras"][1])
            return lambda *arguments: [float(f"{y:.{digits}g}") for y in solve(*arguments)]
        for digits in 6, 12:
            self.assert_short(f"^inconclusive: .* only {digits} digits", rounded(digits),
                              expect_order=5)
        self.assertEqual(check_solver(rounded(13), expect_order=5).verdict, "pass")

    def test_a_solver_that_gives_nothing(self):
        self.assert_short("^no run could be scored: ZeroDivisionError", lambda *_: [1 / 0])
        self.assert_short("^inconclusive: .* 9 values for 8 times", lambda *_: [0.0] * 9,
                          expect_bits=1)

    def test_calls_are_counted(self):
        report = check_solver(methods.in_equal_steps(methods.RIGHT["rk4"][1]))
        self.assertEqual([run.calls for run in report.runs[:3]], [32, 64, 96])

    def test_tolerances_show_multiples_and_no_order(self):
        solve = with_bits(lambda tol: -math.log2(tol * (50 if tol >= 1e-8 else 900)))
        report = check_solver(solve, "tol", expect_within=51)
        self.assertEqual([round(run.tolerances) for run in report.runs[:6]], [50] * 6)
        self.assertEqual((report.order, report.runs[1].slope), (None, None))
        self.assertEqual(report.runs[-1].setting, 1e-13)
        self.assert_short("^fail: .* within 49 times", solve, "tol", expect_within=49)

    def test_every_tolerance_down_to_1e_8_is_judged(self):
        solve = with_bits(lambda tol: 50 if tol > 1e-8 else None)
        self.assert_short("^inconclusive: at the tolerance 1e-8", solve, "tol", expect_within=100)

    def test_a_wrong_error_estimate_fails(self):
        self.assertEqual(check_solver(methods.adaptive(1), "tol", expect_within=100).verdict,
                         "pass")
        self.assert_short("^fail", methods.adaptive(1e-3), "tol", expect_within=100)

    def test_scipy_with_its_arrays(self):
        def solve(problem, tol):
            return solve_ivp(problem.g, (0, 1), [0], t_eval=problem.times, rtol=tol, atol=tol).y
        self.assertEqual(check_solver(solve, "tol", expect_within=100).verdict, "pass")

    def test_expectations_that_make_no_sense(self):
        for by, expectations in (("tol", {"expect_order": 4}), ("steps", {"expect_within": 9}),
                                 ("steps", {"expect_bits": 45}), ("steps", {"expect_order": 0}),
                                 ("steps", {"expect_order": math.nan}), ("step", {})):
            self.assertRaises(ValueError, check_solver, None, by, **expectations)

    def test_the_manuals_example(self):
        page = (Path(__file__).parents[2] / "docs/sweep.md").read_text()
        names = {}
        exec(re.search(r"```python\n(.*?)```", page, re.DOTALL)[1], names)
        names["test_midpoint"]()
        self.assert_short("^fail", names["midpoint"], expect_order=3)
