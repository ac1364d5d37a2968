"""Takes an ODE solver up five families of problems, and prints how far it gets.

COMMAND runs in a folder that holds machine.so, machine.h, info.json, and where doubles can name a
cell, portable.c and portable.h. It prints 't y' lines, and '# calls N' if it counts them.
"""

import argparse
import dataclasses
import json
import os
import shutil
import signal
import sys
import tempfile
from collections.abc import Sequence
from pathlib import Path

from . import diagram, rungs
from .climb import Run, climb, climbed
from .tools import Error


def _arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="qbfc-ladder", description=__doc__, usage="%(prog)s [--family NAME]... [--seconds S] "
        "[--json] [--plot FILE] -- COMMAND [ARGUMENT]...")
    parser.add_argument("--family", action="append", choices=rungs.FAMILIES, help="default: all")
    parser.add_argument("--seconds", type=float, default=10, metavar="S",
                        help="the time for one run (default: 10)")
    parser.add_argument("--json", action="store_true", help="print every run as JSON")
    parser.add_argument("--plot", type=Path, metavar="FILE",
                        help="draw a work-precision diagram, as .svg, .png or .pdf")
    parser.add_argument("command", nargs="+", metavar="COMMAND")
    arguments = parser.parse_args()
    if not arguments.seconds > 0:
        parser.error("--seconds must be positive")
    if arguments.plot and arguments.plot.suffix.lower() not in diagram.TERMINALS:
        parser.error("--plot takes a name that ends in .svg, .png or .pdf")
    return arguments


def from_anywhere(command: Sequence[str]) -> list[str]:
    """The command with absolute names for the files here, since it runs in another folder."""
    return [os.path.abspath(word) if os.path.isfile(word) and (place > 0 or "/" in word)
            and os.path.normpath(word) not in rungs.FILES else word
            for place, word in enumerate(command)]


def _row(*cells: object) -> None:
    print("{:<10}{:>5}{:>8}{:>11}{:>9}  {}".format(*cells), flush=True)


def _report(runs: Sequence[Run]) -> None:
    last, passed = runs[-1], climbed(runs)
    why = f"n = {last.n}, {str(last.truth).lower()}: {last.reason}"
    if not passed:
        return _row(last.family, 0, "-", "-", "-", why)
    top = passed[-1]
    _row(top.family, top.n, "exact" if top.bits is None else f"{top.bits:.1f}",
         "-" if top.calls is None else top.calls, f"{top.seconds:.2f}", why)


def _run(arguments: argparse.Namespace) -> None:
    command, families = from_anywhere(arguments.command), {}
    for program in [command[0], "qbfc"] + ["gnuplot"] * bool(arguments.plot):
        if shutil.which(program) is None:
            raise Error(f"cannot find the program {program!r}")
    if arguments.plot and not os.access(
            arguments.plot if arguments.plot.exists() else arguments.plot.parent, os.W_OK):
        raise Error(f"cannot write {arguments.plot}")
    if not arguments.json:
        _row("family", "n", "bits", "calls", "seconds", "stopped at")
    with tempfile.TemporaryDirectory(prefix="qbfc-") as store:
        for family in dict.fromkeys(arguments.family or rungs.FAMILIES):
            families[family] = climb(command, family, arguments.seconds, Path(store))
            if not arguments.json:
                _report(families[family])
    if arguments.json:
        print(json.dumps([dataclasses.asdict(run) for runs in families.values() for run in runs]))
    if arguments.plot:
        diagram.draw(arguments.plot, " ".join(arguments.command),
                     {family: climbed(runs) for family, runs in families.items()})


def main() -> int:
    arguments = _arguments()
    for number in signal.SIGINT, signal.SIGTERM, signal.SIGHUP:  # unwind, to end the solver too
        signal.signal(number, lambda number, _: sys.exit(128 + number))
    signal.signal(signal.SIGCHLD, signal.SIG_DFL)
    try:
        _run(arguments)
    except (Error, OSError) as error:
        print(f"qbfc-ladder: error: {error}", file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
