"""What the runs of a sweep show: the order, and whether the solver is as good as expected."""

import math
import statistics
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from .refine import ENOUGH_BITS, FINEST_JUDGED_TOLERANCE, ROUNDING_BITS, Run, spell

MARGIN_BITS = 3  # A run that is this close to the floor of rounding is disturbed by it.
LEAST_BITS = 2  # The error of a solver that blows up may fall at any rate.
FITTED_RUNS = 3
NO_ORDER = f"fewer than {FITTED_RUNS} runs in a row were scored and clear of rounding"


class Verdict(NamedTuple):
    """`name` is pass, fail or inconclusive. The last two have a reason."""

    name: str
    reason: str | None = None


@dataclass
class Expectations:
    """What a solver must reach when it is swept `by` steps or tol. Bad values raise ValueError."""

    by: str
    order: float | None = None
    within: float | None = None
    bits: float | None = None

    def __post_init__(self) -> None:
        if self.by not in ("steps", "tol"):
            raise ValueError(f"a sweep goes by 'steps' or by 'tol', not by {self.by!r}")
        for value in self.order, self.within, self.bits:
            if value is not None and not 0 < value < math.inf:
                raise ValueError(f"an expectation must be a positive number, not {value}")
        if self.order is not None and self.by == "tol":
            raise ValueError("tolerances show no order: sweep by steps, or expect the error to be "
                             "within a multiple of the tolerance")
        if self.within is not None and self.by == "steps":
            raise ValueError("steps have no tolerance to be within: sweep by tol, or expect an "
                             "order")
        if self.bits is not None and self.bits > ENOUGH_BITS:
            raise ValueError(f"the sweep ends at {ENOUGH_BITS} bits, so it can expect no more")


@dataclass
class Report:
    """A whole sweep. There is no order for tolerances, and no verdict if nothing was expected.

    `reason` says how the solver falls short, and is None if it does not."""

    runs: Sequence[Run]
    order: float | None
    verdict: str | None
    reason: str | None


def judge(runs: Sequence[Run], expected: Expectations) -> Report:
    """The worst of the verdicts on the expectations."""
    order = _order(runs) if expected.by == "steps" else None
    verdicts = []
    if expected.order is not None:
        verdicts.append(_judge_order(runs[-1], order, expected.order))
    if expected.within is not None:
        verdicts.append(_judge_tolerances(runs, expected.within))
    if expected.bits is not None:
        verdicts.append(_judge_bits(runs, expected.bits))
    if not verdicts:
        return Report(runs, order, None, _nothing_scored(runs))
    worst_first = ["fail", "inconclusive", "pass"]
    worst = min(verdicts, key=lambda verdict: worst_first.index(verdict.name))
    return Report(runs, order, worst.name, worst.reason)


def _order(runs: Sequence[Run]) -> float | None:
    """The slope of bits against log2 of the steps, through the finest runs that count."""
    points: list[tuple[float, float]] = []
    for run in runs:
        if run.bits is None:
            points.clear()  # A failed run voids the coarser ones.
        else:
            points.append((math.log2(run.setting), run.bits))
    floor = runs[-1].bits
    if floor is not None and floor >= ROUNDING_BITS:
        points = [(x, bits) for x, bits in points if bits <= floor - MARGIN_BITS]
    if len(points) < FITTED_RUNS:
        return None
    xs, ys = zip(*points[-FITTED_RUNS:])
    return round(statistics.linear_regression(xs, ys).slope, 3)


def _judge_order(last: Run, order: float | None, expected: float) -> Verdict:
    if last.bits is None:
        return Verdict("inconclusive", f"at {spell(last.setting)} steps: {last.reason}")
    if last.bits < LEAST_BITS:
        return Verdict("fail", f"the finest run has {last.bits:.1f} bits, so it is not near the "
                               "solution")
    if order is None:
        return Verdict("inconclusive", NO_ORDER)
    if order < expected - 0.5:
        return Verdict("fail", f"the order must be at least {expected - 0.5:g}, and is {order:.2f}")
    return Verdict("pass")


def _judge_tolerances(runs: Sequence[Run], most: float) -> Verdict:
    multiples = {}
    for run in runs:
        if run.setting < FINEST_JUDGED_TOLERANCE:
            break
        if run.tolerances is None:
            return Verdict("inconclusive", f"at the tolerance {spell(run.setting)}: {run.reason}")
        multiples[run.setting] = run.tolerances
    setting, worst = max(multiples.items(), key=lambda item: item[1])
    if worst > most:
        return Verdict("fail", f"the error must be within {most:g} times the tolerance, and is "
                               f"{worst:.3g} times {spell(setting)}")
    return Verdict("pass")


def _judge_bits(runs: Sequence[Run], expected: float) -> Verdict:
    best = max((run.bits for run in runs if run.bits is not None), default=None)
    if best is None:
        return Verdict("inconclusive", _nothing_scored(runs))
    if best < expected:
        return Verdict("fail", f"the best run has {best:.1f} bits, not {expected:g}")
    return Verdict("pass")


def _nothing_scored(runs: Sequence[Run]) -> str | None:
    if any(run.bits is not None for run in runs):
        return None
    return f"no run could be scored: {runs[0].reason}"


# ---- As text ----


def heading(by: str) -> str:
    """The first line of a table of runs."""
    return _line(by, "bits", "slope" if by == "steps" else "error/tol", "calls", "seconds", "")


def describe(run: Run) -> str:
    """One line of that table."""
    def cell(value: float | None, form: str) -> str:
        return "-" if value is None else format(value, form)
    measure = cell(run.slope, ".2f") if run.tolerances is None else cell(run.tolerances, ".3g")
    return _line(spell(run.setting), cell(run.bits, ".1f"), measure, cell(run.calls, "d"),
                 f"{run.seconds:.2f}", run.reason or "")


def _line(*cells: str) -> str:
    return "{:>6}{:>8}{:>11}{:>11}{:>9}  {}".format(*cells).rstrip()
