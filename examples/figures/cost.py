"""The theorem in one figure: g costs polynomial time, and h exponential time.

Usage: measure.py PICTURE.png > cost.csv. It needs qbfc, cc and gnuplot on the path.

The formulas are parities, under universal quantifiers but for the innermost. A search can skip no
branch of them, and psi cannot be known without reading all of it.
"""

import resource
import shlex
import subprocess
import sys
import tempfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
SCRIPT = """
set terminal pngcairo size 1200,400 font ',12'
set multiplot layout 1,3
set datafile separator ','
set logscale y
set yrange [1e-6:10]
set format y '10^{%T}'
set ylabel 'seconds'
set grid
unset key
only(name) = strcol(1) eq name ? $4 : NaN
set logscale x
set format x '10^{%T}'
set title 'g, to 64 bits'
set xlabel 'variables n (logarithmic)'
plot $cost using 2:(only('g by n')) with linespoints pt 7 lw 2 lc rgb '#0072b2'
set title 'g, for 16 variables'
set xlabel 'bits m (logarithmic)'
plot $cost using 3:(only('g by m')) with linespoints pt 7 lw 2 lc rgb '#0072b2'
unset logscale x
set format x '%g'
set xrange [22:36]
set title 'h(1), on one thread'
set xlabel 'variables n (linear)'
plot $cost using 2:(only('h by n')) with linespoints pt 7 lw 2 lc rgb '#d55e00'
unset multiplot
"""


def build(folder: Path, n: int, *client: str) -> str:
    """Compiles the machine of the parity of n variables, with a client or as its own program."""
    names = [f"x{k}" for k in range(n)]
    formula = f"forall {' '.join(names[:-1])}. exists {names[-1]}. !({' ^ '.join(names)})"
    subprocess.run(["qbfc", "--psi", "text", "-o", "machine.c", "--header", "machine.h"],
                   input=formula, text=True, cwd=folder, check=True)
    flags = shlex.split(subprocess.check_output(["qbfc", "--cflags", "--libs"], text=True))
    subprocess.run(["cc", "-O1", "-I.", *client, "machine.c", *flags], cwd=folder, check=True)
    return str(folder / "a.out")


def seconds_of_h(program: str) -> float:
    """The processor time of the search. No outside solver may take it over."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    subprocess.check_output([program, "h", "1", "--solver", "none", "--threads", "1"])
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def measure(folder: Path) -> list[str]:
    rows = ["what,n,m,seconds"]
    for n in (4**k for k in range(2, 9)):
        timer = build(folder, n, "-DQBFC_NO_MAIN", str(HERE / "time.c"))
        precisions = [("g by m", 4**k) for k in range(3, 10)] if n == 16 else []
        for what, m in [*precisions, ("g by n", 64)]:
            rows.append(f"{what},{n},{m},{float(subprocess.check_output([timer, str(m)])):.3g}")
    for n in range(24, 35, 2):
        rows.append(f"h by n,{n},,{seconds_of_h(build(folder, n)):.3g}")
    return rows


def main() -> None:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as folder:
        table = "\n".join(measure(Path(folder)))
    print(table)
    script = f"$cost << END\n{table}\nEND\n{SCRIPT}"
    picture = subprocess.check_output(["gnuplot", "--default-settings"], input=script.encode())
    Path(sys.argv[1]).write_bytes(picture)


if __name__ == "__main__":
    main()
