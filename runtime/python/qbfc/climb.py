"""Running a solver on the rungs of a family, and judging what it prints."""

import contextlib
import itertools
import json
import os
import re
import shutil
import signal
import subprocess
import tempfile
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from . import machine, rungs
from .tools import Error

MOST_OUTPUT = 1 << 30


@dataclass
class Run:
    family: str
    n: int
    truth: bool
    verdict: str = "fail"
    bits: float | None = None
    calls: int | None = None
    seconds: float = 0.0
    reason: str | None = None


def climb(command: Sequence[str], family: str, seconds: float, store: Path) -> list[Run]:
    """Every run up to the first that fails."""
    runs = []
    for n in itertools.count(1):
        for truth in True, False:
            runs.append(attempt(command, Run(family, n, truth), seconds, store))
            if runs[-1].verdict != "pass":
                return runs
    raise AssertionError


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
    # The solver gets copies, in a folder whose name does not tell the answer.
    with tempfile.TemporaryDirectory(prefix="qbfc-") as scratch:
        folder, out, err = (Path(scratch, name) for name in ("rung", "out", "err"))
        folder.mkdir()
        for name in rungs.FILES:
            if (problem / name).exists():
                shutil.copy(problem / name, folder)
        start = time.monotonic()
        run.reason = _execute(command, folder, out, err, start + seconds)
        run.seconds = round(time.monotonic() - start, 4)
        if run.reason is None:
            _judge(run, problem, out)
    return run


def _execute(command: Sequence[str], folder: Path, out: Path, err: Path,
             deadline: float) -> str | None:
    """Why the solver failed, if it did. Whatever it started ends with it."""
    try:
        with out.open("wb") as stdout, err.open("wb") as stderr:
            solver = subprocess.Popen(command, cwd=folder, stdin=subprocess.DEVNULL, stdout=stdout,
                                      stderr=stderr, start_new_session=True)
    except OSError as error:
        return f"cannot run {command[0]}: {error.strerror}"
    try:
        while solver.poll() is None:
            if time.monotonic() > deadline:
                return "out of time"
            if out.stat().st_size + err.stat().st_size > MOST_OUTPUT:
                return "printed more than 1 GiB"
            time.sleep(0.001)
    finally:
        with contextlib.suppress(ProcessLookupError):
            os.killpg(solver.pid, signal.SIGKILL)
        solver.wait()
    if solver.returncode < 0:
        return f"killed by signal {-solver.returncode}"
    if solver.returncode > 0:
        with err.open("rb") as stderr:
            stderr.seek(max(err.stat().st_size - 4096, 0))
            last = stderr.read().decode(errors="replace").strip().rpartition("\n")[2]
        said = "".join(c if c.isprintable() else "?" for c in last[:200])
        return f"exit status {solver.returncode}" + (f": {said}" if said else "")
    return None


def _judge(run: Run, problem: Path, out: Path) -> None:
    try:
        found = json.loads(machine.command(
            problem / "machine.so", ["score", "--json", "--force", str(out)]))
    except Error as error:
        run.reason = str(error).replace(str(out), "its output").removeprefix("machine: error: ")
        return
    with out.open("rb") as lines:
        for line in lines:
            if counted := re.fullmatch(rb"\s*#\s*calls\s+(\d{1,18})\s*", line):
                run.calls = int(counted[1])
    run.verdict, run.bits = found["verdict"], found["bits"]
    if run.verdict != "pass":
        run.reason = ("skipped a cell" if found["skipped_cell_before"] else
                      "too far from h" if found["too_far_at"] or found["wrong_digit_at"] else
                      "did not end at the answer")
