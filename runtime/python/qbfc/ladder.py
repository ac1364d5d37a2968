"""Takes an ODE solver up five families of problems, and prints how far it gets.

COMMAND runs in a folder that holds machine.so, machine.h and info.json. Where doubles reach, it
also has portable.c and portable.h, and g as problem.py, problem.jl, problem.hpp and problem.m.
It prints 't y' lines, and '# calls N' if it counts them. The exit status is 3 if no run could be
scored, or if a family falls short of --expect.
"""

import argparse
import dataclasses
import json
import math
import sys
from collections.abc import Mapping, Sequence
from pathlib import Path

from . import diagram, rungs, trial
from .climb import Run, climb, climbed


def _rung(text: str) -> int:
    if not (text.isascii() and text.isdigit() and int(text) > 0):
        raise argparse.ArgumentTypeError(f"a rung is a whole number from 1, not {text!r}")
    return int(text)


def _expectation(text: str) -> tuple[str, int]:
    family, _, n = text.partition("=")
    if family not in rungs.FAMILIES:
        raise argparse.ArgumentTypeError(f"write FAMILY=N, with one of {', '.join(rungs.FAMILIES)}")
    return family, _rung(n)


def _arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="qbfc-ladder", description=__doc__,
                                     usage="%(prog)s [OPTION]... -- COMMAND [ARGUMENT]...")
    parser.add_argument("--family", action="append", choices=rungs.FAMILIES, help="default: all")
    parser.add_argument("--up-to", type=_rung, metavar="N", help="stop each family after rung N")
    parser.add_argument("--expect", action="append", type=_expectation, metavar="FAMILY=N",
                        help="climb just these families, and require rung N; repeatable")
    parser.add_argument("--seconds", type=trial.positive, metavar="S",
                        help="the time for one run (default: 10, or with --expect no limit)")
    trial.add_arguments(parser)
    arguments = parser.parse_args()
    if arguments.expect and (arguments.family or arguments.up_to):
        parser.error("--expect names the families and the rungs; leave out --family and --up-to")
    return arguments


def _row(*cells: object) -> None:
    print("{:<10}{:>5}{:>8}{:>11}{:>9}  {}".format(*cells), flush=True)


def _ending(runs: Sequence[Run]) -> str:
    last = runs[-1]
    if last.verdict == "pass":
        return "the last rung that was asked for"
    return f"n = {last.n}, {str(last.truth).lower()}: {last.reason}"


def _report(runs: Sequence[Run]) -> None:
    passed = climbed(runs)
    if not passed:
        return _row(runs[0].family, 0, "-", "-", "-", _ending(runs))
    top = passed[-1]
    _row(top.family, top.n, "exact" if top.bits is None else f"{top.bits:.1f}",
         "-" if top.calls is None else top.calls, f"{top.seconds:.2f}", _ending(runs))


def draw(path: Path, title: str, series: Mapping[str, Sequence[Run]]) -> None:
    """A line for each series, and a point for each rung that was climbed with some error."""
    diagram.draw(path, title, "correct bits along the whole path", {
        name: [diagram.Point(run.calls, run.seconds, run.bits) for run in climbed(runs) if run.bits]
        for name, runs in series.items()})


def _work(arguments: argparse.Namespace, store: Path) -> str | None:
    command, families = trial.from_anywhere(arguments.command), {}
    expected = dict(sorted(arguments.expect or [], key=lambda pair: pair[1]))
    names = [name for name, _ in arguments.expect or []] or arguments.family or rungs.FAMILIES
    seconds = arguments.seconds or (math.inf if expected else 10)
    if not arguments.json:
        _row("family", "n", "bits", "calls", "seconds", "stopped at")
    for name in dict.fromkeys(names):
        families[name] = climb(command, name, seconds, store, expected.get(name, arguments.up_to))
        if not arguments.json:
            _report(families[name])
    runs = [run for family in families.values() for run in family]
    if arguments.json:
        print(json.dumps([dataclasses.asdict(run) for run in runs]))
    if arguments.plot:
        draw(arguments.plot, " ".join(arguments.command), families)
    if not any(run.is_scored for run in runs):
        return f"no run could be scored: {runs[0].reason}"
    return "; ".join(f"{name} falls short of rung {n}, at {_ending(families[name])}"
                     for name, n in expected.items() if len(climbed(families[name])) < n)


def main() -> int:
    """The command qbfc-ladder."""
    return trial.main("qbfc-ladder", _arguments(), _work)


if __name__ == "__main__":
    sys.exit(main())
