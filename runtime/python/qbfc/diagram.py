"""Work-precision diagrams, drawn by gnuplot."""

import os
import tempfile
from collections.abc import Mapping, Sequence
from pathlib import Path

from . import tools
from .climb import Run

TERMINALS = {".svg": "svg size 900,560 background 'white'", ".png": "pngcairo size 900,560",
             ".pdf": "pdfcairo size 9,5.6"}


def _quoted(text: object) -> str:
    """Within single quotes gnuplot expands nothing, but a line's end would end them."""
    return "'" + str(text).replace("'", "''").replace("\n", " ").replace("\r", " ") + "'"


def _copy_access(old: Path, new: Path) -> None:
    """A group that cannot be kept has its permissions dropped, or they would pass to another."""
    status = old.stat()
    try:
        os.chown(new, -1, status.st_gid)
        new.chmod(status.st_mode & 0o777)
    except PermissionError:
        new.chmod(status.st_mode & 0o707)


def draw(path: Path, title: str, series: Mapping[str, Sequence[Run]]) -> None:
    """A line for each series, and a point for each rung. Written whole or not at all."""
    shown = {name: [run for run in runs if run.bits is not None] for name, runs in series.items()}
    counted = all(run.calls for runs in shown.values() for run in runs)
    lines = [f"set terminal {TERMINALS[path.suffix.lower()]} noenhanced", "set logscale x",
             f"set title {_quoted(title)}", "set key outside Left reverse", "set grid",
             f"set xlabel '{'calls of g' if counted else 'seconds'}'",
             "set ylabel 'correct bits along the whole path'", "set yrange [0:*]",
             "set offsets 0, 0, graph 0.1, 0"]
    plots = []
    for i, (name, runs) in enumerate(item for item in shown.items() if item[1]):
        lines += [f"$d{i} << END",
                  *(f"{run.calls if counted else run.seconds} {run.bits}" for run in runs), "END"]
        plots.append(f"$d{i} w linespoints lw 2 dt {i // 8 + 1} pt {i + 4} title {_quoted(name)}")
    lines.append("plot " + (", ".join(plots) or "[1:10][0:1] NaN title 'no rung was climbed'"))
    with tempfile.TemporaryDirectory(dir=path.parent, prefix=".qbfc-") as folder:
        picture = Path(folder, "picture").absolute()
        tools.run(["gnuplot"], "\n".join([f"set output {_quoted(picture)}", *lines, ""]))
        if path.exists():
            _copy_access(path, picture)
        os.replace(picture, path)
