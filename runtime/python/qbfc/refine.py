"""Running a solver on the coupled problem, more and more finely, and finding its order."""

import math
import re
import statistics
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from . import tools, trial
from .folder import Folder
from .machine import Machine
from .tools import Error

PAPER = "exists x2. forall x1. x1 | x2\n"
SETTINGS: dict[str, list[float]] = {"{steps}": [2**k for k in range(10)],
                                    "{tol}": [float(f"1e-{k}") for k in range(3, 14)]}
ENOUGH_BITS = 43  # Rounding in doubles spoils the runs beyond.
MOST_Q = 20
SLACK = 2.0**-40  # in a time


@dataclass
class Run:
    """One run. It has bits, or else a reason."""

    setting: float
    bits: float | None = None
    calls: int | None = None
    seconds: float = 0.0
    reason: str | None = None


@dataclass
class Problem:
    """The solver's folder, and the solution at the end of each half cell."""

    folder: Path
    solution: list[float]


def build(store: Path, formula: Path | None = None, smooth: bool = False) -> Problem:
    """Writes the folder of a formula, by default the paper's example."""
    if formula is None:
        formula = store / "paper.qbf"
        formula.write_text(PAPER)
    options = ["--smooth"] * smooth
    judge = Folder(store / "judge", formula, options)
    info = judge.add_machine()
    if info["Q"] > MOST_Q:
        raise Error(f"this formula has 2^{info['Q']} cells, past the sweep's limit of 2^{MOST_Q}")
    count = 2 << info["Q"]
    times = [k / count for k in range(1, count + 1)]
    # The factor c is 1 at the edge of a cell, and 2 in its middle.
    heights = Machine(judge.path / "machine.so").h(times)
    solution = [h * (2 - k % 2) for k, h in enumerate(heights)]
    if not any(solution):
        raise Error("no assignment satisfies this formula, so its solution is 0 and tests nothing")

    folder = Folder(store / "problem", formula, [*options, "--coupled"])
    folder.add_portable()
    folder.add_languages()
    tools.link([folder.path / "portable.c"], folder.path / "portable.so", with_runtime=False)
    del info["lipschitz"]  # The coupled problem is steeper.
    folder.add_info({**info, "coupled": True})
    (folder.path / "times.txt").write_text("".join(f"{t!r}\n" for t in times))
    return Problem(folder.path, solution)


def placeholders(command: Sequence[str]) -> list[str]:
    """Those of SETTINGS that the command holds."""
    return [name for name in SETTINGS if any(name in word for word in command)]


def refine(command: Sequence[str], problem: Problem, seconds: float) -> Iterator[Run]:
    """A run for each setting, until one reaches ENOUGH_BITS."""
    name = placeholders(command)[0]
    for setting in SETTINGS[name]:
        words = [word.replace(name, spell(setting)) for word in command]
        with trial.run(words, problem.folder, seconds, f"{name[1:-1]} {spell(setting)}") as outcome:
            run = Run(setting, seconds=outcome.seconds, reason=outcome.reason)
            if run.reason is None:
                run.calls = outcome.calls()
                _judge(run, outcome.output, problem.solution)
        yield run
        if run.bits is not None and run.bits >= ENOUGH_BITS:
            return


def spell(setting: float) -> str:
    """As 512, or as 1e-3."""
    return f"{setting:.0f}" if setting >= 1 else f"1e{round(math.log10(setting))}"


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


def _judge(run: Run, output: Path, solution: Sequence[float]) -> None:
    """Of several lines for one time, the nearest counts, and of those the worst."""
    count = len(solution)
    found: dict[int, tuple[float, float]] = {}
    for t, y in _points(output):
        k = round(t * count) if 0 <= t <= 2 else 0
        distance = abs(t - k / count)
        if 1 <= k <= count and distance <= SLACK:
            error = abs(y - solution[k - 1]) if math.isfinite(y) else math.inf
            found[k] = max(found.get(k, (-1, 0)), (-distance, error))
    for k in range(1, count + 1):
        if k not in found or found[k][1] == math.inf:
            what = "y is not finite at" if k in found else "it printed no line 't y' for"
            run.reason = f"{what} t = {k / count!r}"
            return
    largest = max(error for _, error in found.values())
    # A double cannot show more than 53 bits.
    bits = math.log2(max(solution)) - math.log2(largest) if largest > 0 else 53
    run.bits = round(min(bits, 53), 3)


def order(runs: Sequence[Run]) -> float | None:
    """The slope of the bits at the fine end: against the steps, or for tolerances the calls."""
    by_steps = runs[0].setting >= 1
    works = [(run.setting if by_steps else run.calls, run.bits) for run in runs]
    points = [(math.log2(work), bits) for work, bits in works
              if work and bits is not None and bits < ENOUGH_BITS][-2 if by_steps else -4:]
    if len({x for x, _ in points}) < 2:
        return None
    line = statistics.linear_regression([x for x, _ in points], [y for _, y in points])
    return round(line.slope, 3)
