"""The sweep, for a Python function in the caller's own process."""

import time
from collections.abc import Callable, Iterable
from functools import partial
from typing import Any

from . import refine, verdict
from .analytic import TIMES, problem
from .arrays import as_path
from .refine import Attempt


class Problem:
    """y(0) = 0 and y' = g(t, y). A solver returns y at each of `times`."""

    times = TIMES
    g_dy = staticmethod(problem.g_dy)
    g_dt = staticmethod(problem.g_dt)

    def __init__(self) -> None:
        self.calls = 0

    def g(self, t: Any, y: Any, xp: Any = None) -> Any:
        """The right-hand side. Its calls are counted."""
        self.calls += 1
        return problem.g(t, y, xp)


Solver = Callable[[Problem, Any], Iterable[Any]]


def check_solver(solve: Solver, by: str = "steps", *, expect_order: float | None = None,
                 expect_within: float | None = None,
                 expect_bits: float | None = None) -> verdict.Report:
    """Sweeps `solve(problem, setting)` as qbfc-sweep sweeps a command, and returns the report.

    The setting is a number of steps, or with by="tol" a tolerance. An exception in `solve` fails
    that run. Where qbfc-sweep would exit with 3, this raises an AssertionError that shows the runs.
    """
    __tracebackhide__ = True  # This tells pytest to point at the caller's line.
    expected = verdict.Expectations(by, expect_order, expect_within, expect_bits)
    report = verdict.judge(list(refine.refine(by, partial(_attempt, solve))), expected)
    if report.reason is not None:
        summary = f"{report.verdict}: {report.reason}" if report.verdict else report.reason
        table = [verdict.heading(by), *map(verdict.describe, report.runs)]
        raise AssertionError("\n".join([summary, *table]))
    return report


def _attempt(solve: Solver, setting: float) -> Attempt:
    posed = Problem()
    attempt = Attempt()
    start = time.monotonic()
    try:
        attempt.values = [float(y) for y in as_path(solve(posed, setting))]
    except Exception as error:
        attempt.reason = f"{type(error).__name__}: {error}"
    attempt.seconds = round(time.monotonic() - start, 4)
    attempt.calls = posed.calls
    if attempt.reason is None and len(attempt.values) != len(TIMES):
        attempt.reason = f"it returned {len(attempt.values)} values for {len(TIMES)} times"
    return attempt
