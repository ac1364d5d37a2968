"""Running a solver's command on one problem. The ladder and the sweep share this."""

import argparse
import contextlib
import os
import re
import shutil
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from . import diagram
from .folder import FILES
from .tools import Error

MOST_OUTPUT = 1 << 30
FALLS_SHORT = 3  # This is an exit status.
OUT_OF_TIME = "out of time"
# Each of these would end us at once, and leave the solver running in its own session.
ENDING_SIGNALS = ("SIGHUP", "SIGINT", "SIGQUIT", "SIGTERM", "SIGALRM", "SIGUSR1", "SIGUSR2",
                  "SIGXCPU", "SIGVTALRM", "SIGPROF")


@dataclass
class Outcome:
    """`reason` says why the command failed, if it did."""

    output: Path
    seconds: float
    reason: str | None

    def calls(self) -> int | None:
        """The number in the output's last line '# calls N'."""
        calls = None
        with self.output.open("rb") as lines:
            for line in lines:
                if counted := re.fullmatch(rb"\s*#\s*calls\s+(\d{1,18})\s*", line):
                    calls = int(counted[1])
        return calls


@contextlib.contextmanager
def run(command: Sequence[str], problem: Path, seconds: float, label: str) -> Iterator[Outcome]:
    """Runs the command among copies of a problem's files, in a folder whose name tells nothing.

    Meanwhile a terminal shows the label. The output lasts as long as the `with` block."""
    with tempfile.TemporaryDirectory(prefix="qbfc-") as scratch:
        folder, out, err = (Path(scratch, name) for name in ("problem", "out", "err"))
        shutil.copytree(problem, folder)
        start = time.monotonic()
        _show(f"{label} ...")
        try:
            with _signals_put_off() as received:
                reason = _execute(command, folder, out, err, start + seconds, received)
        finally:
            _show("")
        yield Outcome(out, round(time.monotonic() - start, 4), reason)


def _show(progress: str) -> None:
    if sys.stderr.isatty():
        print(f"\r\033[K{progress}", end="", file=sys.stderr, flush=True)


def _heeded_signals() -> list[signal.Signals]:
    """Those of ENDING_SIGNALS that our caller has not told us to ignore, as nohup does."""
    numbers = (signal.Signals[name] for name in ENDING_SIGNALS)
    return [number for number in numbers if signal.getsignal(number) != signal.SIG_IGN]


@contextlib.contextmanager
def _signals_put_off() -> Iterator[list[int]]:
    """Only notes the ending signals in a list, and acts on the first after the `with` block.

    An exception could come just as a solver has been started, and before anyone can end it."""
    received: list[int] = []
    handlers = {number: signal.signal(number, lambda number, _: received.append(number))
                for number in _heeded_signals()}
    try:
        yield received
    finally:
        for number, handler in handlers.items():
            signal.signal(number, handler)
        if received:
            signal.raise_signal(received[0])


def _end_session(leader: int) -> None:
    """A wrapper such as timeout starts a process group of its own, within the same session."""
    groups = {leader}
    for entry in Path("/proc").glob("[0-9]*"):
        with contextlib.suppress(OSError):
            if os.getsid(int(entry.name)) == leader:
                groups.add(os.getpgid(int(entry.name)))
    for group in groups:
        with contextlib.suppress(OSError):
            os.killpg(group, signal.SIGKILL)


def _environment(folder: Path) -> dict[str, str]:
    """With this, `import problem` finds the one in the folder, wherever the solver's script is."""
    startup = Path(__file__).resolve().with_name("startup")
    modules = filter(None, [str(startup), str(folder), os.environ.get("PYTHONPATH")])
    return {**os.environ, "PYTHONPATH": os.pathsep.join(modules),
            "QBFC_PROBLEM_PY": str(folder / "problem.py")}


def _execute(command: Sequence[str], folder: Path, out: Path, err: Path,
             deadline: float, received: list[int]) -> str | None:
    """Why the solver failed, if it did. Whatever it started ends with it."""
    try:
        with out.open("wb") as stdout, err.open("wb") as stderr:
            solver = subprocess.Popen(command, cwd=folder, stdin=subprocess.DEVNULL, stdout=stdout,
                                      stderr=stderr, start_new_session=True,
                                      env=_environment(folder))
    except OSError as error:
        return f"cannot run {command[0]}: {error.strerror}"
    try:
        while solver.poll() is None and not received:
            if time.monotonic() > deadline:
                return OUT_OF_TIME
            if out.stat().st_size + err.stat().st_size > MOST_OUTPUT:
                return "printed more than 1 GiB"
            time.sleep(0.001)
    finally:
        _end_session(solver.pid)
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


# ---- The command line ----


def positive(text: str) -> float:
    """For argparse."""
    if not 0 < float(text) < float("inf"):
        raise ValueError
    return float(text)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """The options that both tools have, and COMMAND."""
    def picture(text: str) -> Path:
        if Path(text).suffix.lower() not in diagram.TERMINALS:
            parser.error("--plot takes a name that ends in .svg, .png or .pdf")
        return Path(text)
    parser.add_argument("--json", action="store_true", help="print every run as JSON")
    parser.add_argument("--plot", type=picture, metavar="FILE",
                        help="draw a work-precision diagram, as .svg, .png or .pdf")
    parser.add_argument("command", nargs="+", metavar="COMMAND")


def from_anywhere(command: Sequence[str]) -> list[str]:
    """The command with absolute names for the files and folders here, since it runs elsewhere."""
    program = command[0]
    words = [_absolute(program) if "/" in program else program]
    for before, word in zip(command, command[1:]):
        option, equals, value = word.partition("=")
        if before == "-m" and os.path.isdir(word):  # Python takes this for the name of a package.
            words.append(word)
        elif option.startswith("-") and equals:
            words.append(f"{option}={_absolute(value)}")
        else:
            words.append(_absolute(word))
    return words


def _absolute(word: str) -> str:
    """A name among FILES means the file in the solver's folder, so it stays as it is."""
    if not os.path.exists(word) or os.path.normpath(word) in FILES:
        return word
    return os.path.join(os.getcwd(), word)


def _refuse_own_problem(command: Sequence[str]) -> None:
    """Julia's `include` looks only beside the script, so it could find another problem there."""
    for script in command:
        if not (script.endswith(".jl") and os.path.isfile(script)):
            continue
        if b'include("problem.jl")' in Path(script).read_bytes():
            raise Error(f"{script} includes a problem.jl from its own folder; to get the one that "
                        'is posed, write include(abspath("problem.jl"))')


def main(name: str, arguments: argparse.Namespace,
         work: Callable[[argparse.Namespace, Path], str | None]) -> int:
    """Gives `work` a folder for its problems. It returns how the solver falls short, if it does."""
    for number in _heeded_signals():  # Unwinding removes the folders.
        signal.signal(number, lambda number, _: sys.exit(128 + number))
    signal.signal(signal.SIGCHLD, signal.SIG_DFL)
    try:
        _refuse_own_problem(arguments.command)
        if arguments.plot:
            diagram.check(arguments.plot)
        with tempfile.TemporaryDirectory(prefix="qbfc-") as store:
            shortfall = work(arguments, Path(store))
    except (Error, OSError) as error:
        print(f"{name}: error: {error}", file=sys.stderr)
        return 1
    if shortfall:
        sys.stdout.flush()
        print(f"{name}: {shortfall}", file=sys.stderr)
    return FALLS_SHORT if shortfall else 0
