"""Running a solver's command for the sweep, and reading the values that it prints."""

import math
import re
from collections.abc import Iterator, Sequence
from pathlib import Path

from . import trial
from .analytic import TIMES, problem
from .refine import Attempt, spell

SLACK = 2.0**-40  # A printed time may be this far from one of TIMES.


def attempt(command: Sequence[str], by: str, folder: Path, seconds: float,
            setting: float) -> Attempt:
    """Runs the command among the files of `folder`, with the setting for {steps} or {tol}."""
    placeholder = "{" + by + "}"
    words = [word.replace(placeholder, spell(setting)) if placeholder in word else absolute
             for word, absolute in zip(command, trial.from_anywhere(command))]
    with trial.run(words, folder, seconds, f"{by} {spell(setting)}") as outcome:
        if outcome.reason is not None:
            return Attempt(reason=outcome.reason, seconds=outcome.seconds)
        found = _values(outcome.output)
        result = Attempt(calls=outcome.calls(), seconds=outcome.seconds)
    missing = [t for t in TIMES if t not in found]
    if missing:
        result.reason = f"it printed no line 't y' for t = {missing[0]!r}"
    else:
        result.values = [found[t] for t in TIMES]
    return result


def _number(word: str) -> float:
    """In decimal, also with Fortran's D; or in hexadecimal."""
    word = word.lower()
    return float.fromhex(word) if "x" in word else float(word.replace("d", "e"))


def _points(output: Path) -> Iterator[tuple[float, float]]:
    with output.open(encoding="utf-8-sig", errors="replace") as lines:
        for line in lines:
            try:
                t, y = map(_number, re.findall(r"[^\s,;()\[\]]+", line.partition("#")[0]))
            except (ValueError, OverflowError):
                continue
            yield t, y


def _values(output: Path) -> dict[float, float]:
    """y at those of TIMES that were printed.

    Of several lines for one time, the nearest counts, and of those the one with the worst y."""
    best: dict[float, tuple[float, float, float]] = {}
    for t, y in _points(output):
        for wanted in TIMES:
            distance = abs(t - wanted)
            if distance <= SLACK:
                error = abs(y - problem.h(wanted)) if math.isfinite(y) else math.inf
                line = -distance, error, y
                best[wanted] = max(best.get(wanted, line), line)
    return {t: y for t, (_, _, y) in best.items()}
