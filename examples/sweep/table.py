"""Sweeps real solvers, each of which must pass. `make sweep-table` and `make examples` run this."""

import argparse
import sys
import tempfile
from functools import partial
from pathlib import Path

from qbfc import analytic, printed, refine, sweep, verdict
from qbfc.verdict import Expectations

HERE = Path(__file__).resolve().parent
SECONDS = 300
MOST_TOLERANCES = 100


def solvers(built: Path) -> dict[str, tuple[list[str], Expectations]]:
    """Each one's name, its command, and what its own manual leads one to expect."""
    scipy = [sys.executable, "-B", f"{HERE}/by_scipy.py"]
    octave = ["octave-cli", "--no-history", f"{HERE}/by_octave.m"]
    found = {}
    for tool, command, orders in (
            ("GSL", [f"{built}/by_gsl"], {"rk2": 3, "rk4": 4, "rkck": 5, "rk8pd": 8}),
            ("Boost", [f"{built}/by_odeint"],
             {"runge_kutta4": 4, "adams_bashforth": 4, "dopri5": 5, "fehlberg78": 8}),
            ("SciPy", scipy, {"RK23": 3, "RK45": 5, "DOP853": 8})):
        for method, order in orders.items():
            found[f"{tool} {method}"] = [*command, method, "{steps}"], Expectations("steps", order)
    within = Expectations("tol", within=MOST_TOLERANCES)
    found["SciPy Radau"] = [*scipy, "Radau", "{tol}"], within
    found["Octave ode45"] = [*octave, "ode45", "{tol}"], within
    return found


def findings(report: verdict.Report, expected: Expectations) -> str:
    """The two middle cells of a row of the table."""
    if expected.by == "steps":
        return f"order {expected.order} | {report.order:.2f}"
    worst = max(run.tolerances or 0 for run in report.runs
                if run.setting >= refine.FINEST_JUDGED_TOLERANCE)
    return f"within {expected.within} tolerances | {worst:.2g}"


def main() -> None:
    parser = argparse.ArgumentParser()
    parser.add_argument("built", type=Path, help="the folder of the compiled examples")
    parser.add_argument("picture", type=Path, nargs="?", help="where to draw the diagram")
    arguments = parser.parse_args()
    print("| solver | expected | found | best bits |\n|---|---|--:|--:|")
    series = {}
    with tempfile.TemporaryDirectory() as store:
        folder = analytic.write_folder(Path(store, "problem"))
        for name, (command, expected) in solvers(arguments.built.resolve()).items():
            solve = partial(printed.attempt, command, expected.by, folder, SECONDS)
            report = verdict.judge(list(refine.refine(expected.by, solve)), expected)
            if report.verdict != "pass":
                sys.exit(f"{name}: {report.verdict}: {report.reason}")
            best = max(run.bits or 0 for run in report.runs)
            print(f"| {name} | {findings(report, expected)} | {best:.0f} |", flush=True)
            series[name] = report.runs
    if arguments.picture:
        sweep.draw(arguments.picture, "Real solvers on the sweep's problem", series)


if __name__ == "__main__":
    main()
