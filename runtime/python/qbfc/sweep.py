"""Measures one ODE solver on one problem, more and more finely, and prints its order.

An argument of COMMAND must hold {steps} or {tol}. The first becomes 1, 2, 4, ... 512: the number of
equal steps to take from each time of times.txt to the next, from y(0) = 0. The second becomes 1e-3,
1e-4, ... 1e-13. COMMAND runs in a folder that also holds g as problem.py, problem.jl, problem.hpp,
problem.m, portable.c, portable.h and portable.so, and info.json. It prints 't y' for each of those
times, and '# calls N' if it counts them. The exit status is 3 if no run could be scored, or if an
expectation is not met.
"""

import argparse
import dataclasses
import json
import sys
from collections.abc import Mapping, Sequence
from pathlib import Path

from . import diagram, refine, trial
from .refine import Run


def _arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="qbfc-sweep", description=__doc__,
                                     usage="%(prog)s [OPTION]... -- COMMAND [ARGUMENT]...")
    parser.add_argument("--formula", type=Path, metavar="FILE", help="default: the paper's example")
    parser.add_argument("--smooth", action="store_true", help="use the smooth step")
    parser.add_argument("--seconds", type=trial.positive, default=60, metavar="S",
                        help="the time for one run (default: 60)")
    parser.add_argument("--expect-order", type=trial.positive, metavar="P",
                        help="require an order of P - 1/2, or with {tol} of P / 2")
    parser.add_argument("--expect-bits", type=trial.positive, metavar="B",
                        help="require that some run reaches B bits")
    trial.add_arguments(parser)
    arguments = parser.parse_args()
    if len(refine.placeholders(arguments.command)) != 1:
        parser.error("an argument of COMMAND must hold {steps} or {tol}, and not both")
    if (arguments.expect_bits or 0) > refine.ENOUGH_BITS:
        parser.error(f"the sweep ends at {refine.ENOUGH_BITS} bits, so it can expect no more")
    return arguments


def _row(*cells: object) -> None:
    print("{:>6}{:>8}{:>11}{:>9}  {}".format(*cells).rstrip(), flush=True)


def _report(run: Run) -> None:
    _row(refine.spell(run.setting), "-" if run.bits is None else f"{run.bits:.1f}",
         "-" if run.calls is None else run.calls, f"{run.seconds:.2f}", run.reason or "")


def _describe(order: float | None, by_steps: bool) -> str:
    if order is None:
        return (f"unknown: it takes two runs below {refine.ENOUGH_BITS} bits"
                + ("" if by_steps else ", with different lines '# calls N'"))
    return f"{order:.2f}" + ("" if by_steps else " (rough, since it is measured against the calls)")


def _shortfall(arguments: argparse.Namespace, runs: Sequence[Run], by_steps: bool) -> str | None:
    bits = [run.bits for run in runs if run.bits is not None]
    if not bits:
        return f"no run could be scored: {runs[0].reason}"
    if arguments.expect_bits and max(bits) < arguments.expect_bits:
        return f"the best run has {max(bits):.1f} bits, not {arguments.expect_bits:g}"
    order, expected = refine.order(runs), arguments.expect_order
    # A solver that is as good as doubles within two runs shows no order, and none is too high.
    is_too_good = len(bits) == len(runs) <= 2 and bits[-1] >= refine.ENOUGH_BITS
    if not expected or is_too_good:
        return None
    least = expected - 0.5 if by_steps else expected / 2
    if order is None or order < least:
        return f"the order must be at least {least:g}, and is {_describe(order, by_steps)}"
    return None


def draw(path: Path, title: str, series: Mapping[str, Sequence[Run]]) -> None:
    """A line for each series, and a point for each run that was scored."""
    diagram.draw(path, title, "largest relative error", {
        name: [diagram.Point(run.calls, run.seconds, 2**-run.bits)
               for run in runs if run.bits is not None and run.bits > -1000]
        for name, runs in series.items()})


def _work(arguments: argparse.Namespace, store: Path) -> str | None:
    problem = refine.build(store, arguments.formula, arguments.smooth)
    by_steps, runs = refine.placeholders(arguments.command) == ["{steps}"], []
    if not arguments.json:
        _row("steps" if by_steps else "tol", "bits", "calls", "seconds", "")
    for run in refine.refine(trial.from_anywhere(arguments.command), problem, arguments.seconds):
        runs.append(run)
        if not arguments.json:
            _report(run)
    order = refine.order(runs)
    if arguments.json:
        print(json.dumps({"runs": [dataclasses.asdict(run) for run in runs], "order": order}))
    else:
        print("order:", _describe(order, by_steps))
    if arguments.plot:
        draw(arguments.plot, " ".join(arguments.command), {"": runs})
    return _shortfall(arguments, runs, by_steps)


def main() -> int:
    """The command qbfc-sweep."""
    return trial.main("qbfc-sweep", _arguments(), _work)


if __name__ == "__main__":
    sys.exit(main())
