"""Running a solver on the sweep's problem, more and more finely, and scoring each run."""

import math
import sys
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from .analytic import TIMES, problem
from .trial import OUT_OF_TIME

# A method of high order meets rounding within a few steps, so the first settings lie close.
SETTINGS: dict[str, list[float]] = {"steps": [1, 2, 3, 4, 6, 8, 12, 16, 32, 64, 128, 256, 512],
                                    "tol": [float(f"1e-{k}") for k in range(3, 14)]}
COARSE_STEPS = 32  # Up to so many steps, the Newton iteration of a right method may fail.
FINEST_JUDGED_TOLERANCE = 1e-8
ROUNDING_BITS = 36  # From so many bits on, the error may be that of rounding in doubles.
ENOUGH_BITS = 44
DOUBLE_BITS = 53
ENOUGH_DIGITS = 13  # So many decimal digits can show ROUNDING_BITS.

_SOLUTION: list[float] = [problem.h(t) for t in TIMES]
_LARGEST_VALUE = max(abs(h) for h in _SOLUTION)


@dataclass
class Attempt:
    """What a solver gave: y at each of TIMES, or else the reason why it did not."""

    values: Sequence[float] = ()
    reason: str | None = None
    calls: int | None = None
    seconds: float = 0.0


@dataclass
class Run:
    """An attempt that has been scored. It has bits, or else a reason."""

    setting: float
    bits: float | None = None
    slope: float | None = None  # For steps, this is the order between the run before and this one.
    tolerances: float | None = None  # For a tolerance, this is the error as a multiple of it.
    calls: int | None = None
    seconds: float = 0.0
    reason: str | None = None


def spell(setting: float) -> str:
    """As 512, or as 1e-3."""
    return f"{setting:.0f}" if setting >= 1 else f"1e{round(math.log10(setting))}"


def refine(by: str, solve: Callable[[float], Attempt]) -> Iterator[Run]:
    """Scores `solve` at each setting of SETTINGS[by], until finer ones can tell no more."""
    runs: list[Run] = []
    for setting in SETTINGS[by]:
        run = _score(setting, solve(setting))
        if by == "tol":
            run.tolerances = _in_tolerances(run)
        elif runs:
            run.slope = _slope(runs[-1], run)
        runs.append(run)
        yield run
        if _is_over(by, runs):
            return


def _score(setting: float, attempt: Attempt) -> Run:
    run = Run(setting, calls=attempt.calls, seconds=attempt.seconds, reason=attempt.reason)
    if run.reason is not None:
        return run
    for t, y in zip(TIMES, attempt.values, strict=True):
        if not math.isfinite(y):
            run.reason = f"y is not finite at t = {t!r}"
            return run
    error = max(abs(y - exact) for y, exact in zip(attempt.values, _SOLUTION))
    digits = _limiting_digits(attempt.values, error)
    if digits is not None:
        run.reason = f"y has only {digits} digits, which hides the error; give it 17"
        return run
    bits = math.log2(_LARGEST_VALUE) - math.log2(error) if error > 0 else DOUBLE_BITS
    run.bits = round(min(bits, DOUBLE_BITS), 3)
    return run


def _limiting_digits(values: Sequence[float], error: float) -> int | None:
    """The decimal digits to which all values were rounded, if that may explain the error.

    Rounding a y below 10 to d digits moves it by at most 10^(1-d) / 2. An error within 16 times
    that is too disturbed to show an order. An error of 1/2 is the solver's own in any case."""
    for digits in range(2, ENOUGH_DIGITS):
        are_rounded = all(float(f"{y:.{digits}g}") == y for y in values)
        if are_rounded and error < min(8 * 10.0**(1 - digits), 0.5):
            return digits
    return None


def _slope(before: Run, run: Run) -> float | None:
    if before.bits is None or run.bits is None:
        return None
    return round((run.bits - before.bits) / math.log2(run.setting / before.setting), 3)


def relative_error(bits: float) -> float:
    """2^-bits, or the largest power of two that a float can hold."""
    return math.pow(2, min(-bits, sys.float_info.max_exp - 1))


def _in_tolerances(run: Run) -> float | None:
    if run.bits is None:
        return None
    return min(relative_error(run.bits) / run.setting, sys.float_info.max)  # JSON has no infinity.


def _is_over(by: str, runs: Sequence[Run]) -> bool:
    last = runs[-1]
    if [run.reason for run in runs].count(OUT_OF_TIME) == 2:
        return True
    if by == "tol" and last.setting > FINEST_JUDGED_TOLERANCE:
        return False
    if last.bits is None:
        return by == "tol" or last.setting > COARSE_STEPS
    if last.bits >= ENOUGH_BITS:
        return True
    before = runs[-2].bits if len(runs) > 1 else None
    return before is not None and ROUNDING_BITS <= last.bits < before + 1
