"""The theorem in one figure: g costs polynomial time, and h exponential time.

Usage: cost.py PICTURE.png > cost.csv. It needs qbfc, cc and gnuplot on the path.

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
set terminal pngcairo size 900,480 font ',13'
set datafile separator ','
set logscale y
set yrange [1e-7:100]
set xrange [0:36]
set format y '10^{%T}'
set xlabel 'variables n'
set ylabel 'seconds, on one thread'
set grid
set key at graph 0.98, 0.42 reverse Left opaque
only(name) = strcol(1) eq name ? $3 : NaN
set style data linespoints
plot $cost using 2:(only('integrating')) pt 7 lw 2 lc '#d55e00' \\
         title 'h(1), by integrating g with cell', \\
     $cost using 2:(only('searching')) pt 5 lw 2 lc '#e69f00' title 'h(1), by search', \\
     $cost using 2:(only('g')) pt 9 lw 2 lc '#0072b2' title 'one value of g, to 64 bits'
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


def seconds_of(*command: str) -> float:
    """The processor time of a command, on one thread."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    subprocess.check_output([*command, "--threads", "1"])
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def measure(folder: Path) -> list[str]:
    """Below these sizes, starting the process would cost more than finding h."""
    rows = ["what,n,seconds"]
    for n in range(2, 35, 4):
        timer = build(folder, n, "-DQBFC_NO_MAIN", str(HERE / "time.c"))
        rows.append(f"g,{n},{float(subprocess.check_output([timer, '64'])):.3g}")
    for n in range(24, 35, 2):
        seconds = seconds_of(build(folder, n), "h", "1", "--solver", "none")
        rows.append(f"searching,{n},{seconds:.3g}")
    for n in range(8, 14):
        seconds = seconds_of(build(folder, n), "solve", "1", "--method", "cell")
        rows.append(f"integrating,{n},{seconds:.3g}")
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
