"""Measures an ODE solver on a smooth problem, more and more finely, and prints its order.

An argument of COMMAND must hold {steps} or {tol}. The first becomes 1, 2, 3, 4, 6, ... 512: the
number of equal steps to take from each time of times.txt to the next, from y(0) = 0. The second
becomes 1e-3, 1e-4, ... 1e-13. COMMAND runs in a folder that also holds g as problem.py, problem.jl,
problem.hpp, problem.m, portable.c, portable.h and portable.so, and info.json. It prints 't y' for
each of those times, with 17 digits, and '# calls N' if it counts them. The exit status is 3 if no
run could be scored, or if the verdict on an expectation is 'fail' or 'inconclusive'.
"""

import argparse
import dataclasses
import json
import sys
from collections.abc import Mapping, Sequence
from functools import partial
from pathlib import Path

from . import analytic, diagram, printed, refine, trial, verdict
from .refine import Run


def _arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="qbfc-sweep", description=__doc__,
                                     usage="%(prog)s [OPTION]... -- COMMAND [ARGUMENT]...")
    parser.add_argument("--expect-order", type=trial.positive, metavar="P",
                        help="with {steps}: require an order of at least P - 1/2")
    parser.add_argument("--expect-within", type=trial.positive, metavar="F",
                        help="with {tol}: require, from 1e-3 to 1e-8, an error of at most F times "
                             "the tolerance")
    parser.add_argument("--expect-bits", type=trial.positive, metavar="B",
                        help="require that some run reaches B bits")
    parser.add_argument("--seconds", type=trial.positive, default=60, metavar="S",
                        help="the time for one run (default: 60)")
    trial.add_arguments(parser)
    arguments = parser.parse_args()
    held = [by for by in refine.SETTINGS
            if any("{" + by + "}" in word for word in arguments.command)]
    if len(held) != 1:
        parser.error("an argument of COMMAND must hold {steps} or {tol}, and not both")
    try:
        arguments.expected = verdict.Expectations(
            held[0], arguments.expect_order, arguments.expect_within, arguments.expect_bits)
    except ValueError as error:
        parser.error(f"{error}; see --help")
    return arguments


def draw(path: Path, title: str, series: Mapping[str, Sequence[Run]]) -> None:
    """A line for each series, and a point for each run that was scored."""
    diagram.draw(path, title, "largest relative error", {
        name: [diagram.Point(run.calls, run.seconds, refine.relative_error(run.bits))
               for run in runs if run.bits is not None and run.bits > -1000]
        for name, runs in series.items()})


def _print_json(report: verdict.Report) -> None:
    fields = dataclasses.asdict(report)
    if report.verdict is None:
        del fields["verdict"]
    print(json.dumps(fields))


def _print_summary(report: verdict.Report, by: str) -> None:
    if report.order is not None:
        print(f"order: {report.order:.2f}")
    elif by == "steps":
        print(f"order: unknown, since {verdict.NO_ORDER}")
    if report.verdict is not None:
        print(f"verdict: {report.verdict}")


def _work(arguments: argparse.Namespace, store: Path) -> str | None:
    by = arguments.expected.by
    folder = analytic.write_folder(store / "problem")
    solve = partial(printed.attempt, arguments.command, by, folder, arguments.seconds)
    if not arguments.json:
        print(verdict.heading(by), flush=True)
    runs = []
    for run in refine.refine(by, solve):
        runs.append(run)
        if not arguments.json:
            print(verdict.describe(run), flush=True)
    report = verdict.judge(runs, arguments.expected)
    if arguments.json:
        _print_json(report)
    else:
        _print_summary(report, by)
    if arguments.plot:
        draw(arguments.plot, " ".join(arguments.command), {"": runs})
    return report.reason


def main() -> int:
    """The command qbfc-sweep."""
    return trial.main("qbfc-sweep", _arguments(), _work)


if __name__ == "__main__":
    sys.exit(main())
