"""Finds the order of real solvers. `make sweep-table` and `make examples` run this."""

import argparse
import sys
import tempfile
from pathlib import Path

from qbfc import refine, sweep

HERE = Path(__file__).resolve().parent
SECONDS = 20


def solvers(built: Path) -> list[tuple[str, int, list[str]]]:
    """Each one's name, its order in its own manual, and its command."""
    scipy = [sys.executable, "-B", f"{HERE}/by_scipy.py"]
    octave = ["octave-cli", "--no-history", f"{HERE}/by_octave.m"]
    gsl, boost = [f"{built}/by_gsl"], [f"{built}/by_odeint"]
    return [(f"{tool} {method}", order, [*command, method, setting])
            for tool, command, setting, orders in (
                ("GSL", gsl, "{steps}", {"rk2": 3, "rk4": 4, "rkck": 5, "rk8pd": 8}),
                ("Boost", boost, "{steps}", {"runge_kutta4": 4, "dopri5": 5, "fehlberg78": 8}),
                ("SciPy", scipy, "{steps}", {"RK23": 3, "RK45": 5, "DOP853": 8}),
                ("SciPy", scipy, "{tol}", {"Radau": 5}),
                ("Octave", octave, "{tol}", {"ode45": 5}))
            for method, order in orders.items()]


def main() -> None:
    parser = argparse.ArgumentParser()
    parser.add_argument("built", type=Path, help="the folder of the compiled examples")
    parser.add_argument("picture", type=Path, nargs="?", help="without it, only the coarse runs")
    arguments = parser.parse_args()
    print("| solver | swept by | its order | found | best bits |\n|---|---|--:|--:|--:|")
    series: dict[str, list[refine.Run]] = {}
    with tempfile.TemporaryDirectory() as store:
        problem = refine.build(Path(store))
        for name, order, command in solvers(arguments.built.resolve()):
            runs = series[name] = []
            for run in refine.refine(command, problem, SECONDS if arguments.picture else 300):
                runs.append(run)
                # After a run that is out of time, the finer ones would be too.
                if run.bits is None or (arguments.picture is None and len(runs) == 5):
                    break
            found, best = refine.order(runs), max(run.bits or 0 for run in runs)
            if found is None or found < order / 2:
                sys.exit(f"{name} shows the order {found}: {runs[-1].reason}")
            print(f"| {name} | `{command[-1]}` | {order} | {found:.2f} | {best:.0f} |", flush=True)
    if arguments.picture:
        sweep.draw(arguments.picture, "The coupled problem of the paper's example", series)


if __name__ == "__main__":
    main()
