"""Work-precision diagrams, drawn by gnuplot."""

import os
import shutil
import tempfile
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from . import tools
from .tools import Error

TERMINALS = {".svg": "svg size 900,560 background 'white'", ".png": "pngcairo size 900,560",
             ".pdf": "pdfcairo size 9,5.6"}
# Each of these is dark enough for a white ground.
_COLOURS = "#0072b2", "#d55e00", "#009e73", "#8b3fa8", "#000000", "#b8860b", "#c2185b"
_LONGEST_TITLE = 90


class Point(NamedTuple):
    """One run: its work, and how well it did."""

    calls: int | None
    seconds: float
    height: float


def _quoted(text: str) -> str:
    """Every byte is spelled in octal, so that gnuplot finds no quote, command or macro in it."""
    shown = "".join(c if c.isprintable() else "?" for c in text)
    if len(shown) > _LONGEST_TITLE:
        shown = shown[:_LONGEST_TITLE - 3] + "..."
    return '"' + "".join(f"\\{byte:03o}" for byte in shown.encode()) + '"'


def _copy_access(old: Path, new: Path) -> None:
    """A group that cannot be kept has its permissions dropped, or they would pass to another."""
    status = old.stat()
    try:
        os.chown(new, -1, status.st_gid)
        new.chmod(status.st_mode & 0o777)
    except PermissionError:
        new.chmod(status.st_mode & 0o707)


def check(path: Path) -> None:
    """Raises the errors that drawing would, so that they come before the work."""
    if shutil.which("gnuplot") is None:
        raise Error("cannot find the program 'gnuplot'")
    if path.is_dir():
        raise Error(f"cannot write {path}, which is a folder")
    needed = [path] if path.exists() else []
    if not _is_stream(path):
        needed.append(path.resolve().parent)
    if not all(os.access(each, os.W_OK) for each in needed):
        raise Error(f"cannot write {path}")


def _is_stream(path: Path) -> bool:
    """A named pipe or a device is written to, and never replaced."""
    return path.exists() and not path.is_file()


def _write(path: Path, picture: bytes) -> None:
    """A file is written whole or not at all. runtime/tools/system/files.c does the same in C."""
    if _is_stream(path):
        path.write_bytes(picture)
        return
    target = path.resolve()
    with tempfile.TemporaryDirectory(dir=target.parent, prefix=".qbfc-") as folder:
        draft = Path(folder, "picture")
        draft.write_bytes(picture)
        if target.exists():
            _copy_access(target, draft)
        os.replace(draft, target)


def draw(path: Path, title: str, label: str, series: Mapping[str, Sequence[Point]]) -> None:
    """A line for each series, on logarithmic axes."""
    counted = all(point.calls for points in series.values() for point in points)
    lines = [f"set terminal {TERMINALS[path.suffix.lower()]} noenhanced", "set encoding utf8",
             f"set title {_quoted(title)}", "set key outside Left reverse", "set grid",
             "set logscale x", f"set logscale y {2 if 'bits' in label else 10}",
             f"set xlabel '{'calls of g' if counted else 'seconds'}'", f"set ylabel '{label}'"]
    plots = []
    for i, (name, points) in enumerate(item for item in series.items() if item[1]):
        lines += [f"$d{i} << END",
                  *(f"{point.calls if counted else point.seconds} {point.height}"
                    for point in points), "END"]
        round_, colour = divmod(i, len(_COLOURS))
        plots.append(f"$d{i} with linespoints lw 2 lc '{_COLOURS[colour]}' dt {round_ + 1} "
                     f"pt {7 - round_ % 4} title {_quoted(name)}")
    lines.append("plot " + (", ".join(plots) or "[1:10][1:10] NaN title 'no run to show'"))
    with tempfile.TemporaryFile() as file:
        script = "\n".join([f"set output '/dev/fd/{file.fileno()}'", *lines, ""])
        # -d leaves out the user's own settings, which could change how the numbers are read.
        tools.run(["gnuplot", "-d"], script, keep_open=[file.fileno()])
        file.seek(0)
        picture = file.read()
    if path.suffix.lower() == ".svg":  # gnuplot leaves this in a text, where XML forbids it.
        picture = picture.replace(b"]]>", b"]]&gt;")
    _write(path, picture)
