"""Running a solver on the rungs of a family, and judging what it prints."""

import itertools
import json
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from . import machine, rungs, trial
from .tools import Error


@dataclass
class Run:
    """One formula of one rung."""

    family: str
    n: int
    truth: bool
    verdict: str = "fail"
    bits: float | None = None
    calls: int | None = None
    seconds: float = 0.0
    reason: str | None = None
    is_scored = False  # This is no field, so it stays out of the JSON.


def climb(command: Sequence[str], family: str, seconds: float, store: Path,
          last: int | None = None) -> list[Run]:
    """Every run up to the first that fails, or to the end of rung `last`."""
    runs = []
    for n in itertools.islice(itertools.count(1), last):
        for truth in True, False:
            runs.append(attempt(command, Run(family, n, truth), seconds, store))
            if runs[-1].verdict != "pass":
                return runs
    return runs


def climbed(runs: Sequence[Run]) -> list[Run]:
    """For each rung that both twins passed, the worse of their figures."""
    return [Run(a.family, a.n, True, "pass",
                min((run.bits for run in (a, b) if run.bits is not None), default=None),
                max((run.calls for run in (a, b) if run.calls is not None), default=None),
                max(a.seconds, b.seconds))
            for a, b in zip(runs[::2], runs[1::2]) if b.verdict == "pass"]


def attempt(command: Sequence[str], run: Run, seconds: float, store: Path) -> Run:
    """Fills in the findings of `run`."""
    problem = rungs.build(store, run.family, run.n, run.truth)
    with trial.run(command, problem, seconds, f"{run.family}, n = {run.n}") as outcome:
        run.seconds, run.reason = outcome.seconds, outcome.reason
        if run.reason is None:
            _judge(run, problem, outcome)
    return run


def _judge(run: Run, problem: Path, outcome: trial.Outcome) -> None:
    output = str(outcome.output)
    try:
        found = json.loads(machine.command(
            problem / "machine.so", ["score", "--json", "--force", output]))
    except Error as error:
        run.reason = str(error).replace(output, "its output").removeprefix("machine: error: ")
        return
    run.is_scored, run.calls = True, outcome.calls()
    run.verdict, run.bits = found["verdict"], found["bits"]
    if run.verdict != "pass":
        run.reason = ("skipped a cell" if found["skipped_cell_before"] else
                      "too far from h" if found["too_far_at"] or found["wrong_digit_at"] else
                      "did not end at the answer")
