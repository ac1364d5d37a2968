"""Takes every example up the ladder. `make solver-table` and `make examples` run this."""

import argparse
import sys
import tempfile
from pathlib import Path

from qbfc import ladder, rungs
from qbfc.climb import Run, attempt, climb, climbed

EXAMPLES = Path(__file__).resolve().parent
SECONDS = 2


def solvers(built: Path) -> dict[str, list[str]]:
    python = {tool: [sys.executable, "-B", f"{EXAMPLES}/{tool}/solve.py"]
              for tool in ("scipy", "mpmath")}
    octave = ["octave-cli", "--no-history", f"{EXAMPLES}/octave/solve.m"]
    both = {"GSL": [f"{built}/gsl"], "CVODE": [f"{built}/cvode"], "SciPy": python["scipy"],
            "mpmath": python["mpmath"], "Arb": [f"{built}/arb"]}
    return {f"{name}, {settings}": [*command, settings] for settings in ("default", "tuned")
            for name, command in both.items()} | {
        "SciPy, Radau": [*python["scipy"], "radau"],
        "Fortran, RK4": [f"{built}/fortran"],
        "Octave, lsode": [*octave, "lsode"],
        "Octave, ode45": [*octave, "ode45"],
        "R, lsoda": ["Rscript", f"{EXAMPLES}/r/solve.R", f"{built}/glue.so"],
    }


def check(commands: dict[str, list[str]], store: Path) -> bool:
    """Each solver that is tuned must climb the first rung."""
    runs = []
    for name, command in commands.items():
        for truth in () if name.endswith("default") else (True, False):
            runs.append(attempt(command, Run("deep", 1, truth), 120, store))
            print(f"{name:<22}{truth!s:<7}{runs[-1].verdict} {runs[-1].reason or ''}")
    return all(run.verdict == "pass" for run in runs)


def cell(runs: list[Run]) -> str:
    passed = climbed(runs)
    bits = f" ({passed[-1].bits:.0f})" if passed and passed[-1].bits is not None else ""
    return f"{len(passed)}{'+' * (runs[-1].reason == 'out of time')}{bits}"


def table(commands: dict[str, list[str]], store: Path, picture: Path) -> None:
    print("| solver |", " | ".join(rungs.FAMILIES), "|\n|---|" + "--:|" * len(rungs.FAMILIES))
    series = {}
    for name, command in commands.items():
        families = {family: climb(command, family, SECONDS, store) for family in rungs.FAMILIES}
        print(f"| {name} |", " | ".join(map(cell, families.values())), "|", flush=True)
        series[name] = families["deep"]
    ladder.draw(picture, "The family deep: a point for each rung whose error is not 0", series)


def main() -> None:
    parser = argparse.ArgumentParser()
    parser.add_argument("built", type=Path, help="the folder of the compiled examples")
    parser.add_argument("picture", type=Path, nargs="?", help="without it, only check them")
    arguments = parser.parse_args()
    commands = solvers(arguments.built.resolve())
    with tempfile.TemporaryDirectory() as store:
        if arguments.picture:
            table(commands, Path(store), arguments.picture)
        elif not check(commands, Path(store)):
            sys.exit(1)


if __name__ == "__main__":
    main()
