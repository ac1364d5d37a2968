"""The sweep's problem. It comes from no formula, and docs/solvers.md says why.

The other files of this folder hold it in each language. A solver gets them as they are."""

import json
import shutil
from pathlib import Path

from .. import tools

TIMES = tuple(k / 8 for k in range(1, 9))
_SOURCES = "problem.py", "problem.jl", "problem.hpp", "problem.m", "portable.c", "portable.h"


def write_folder(folder: Path) -> Path:
    """Makes a new folder with all that a solver finds, and returns it."""
    folder.mkdir()
    for name in _SOURCES:
        shutil.copyfile(Path(__file__).with_name(name), folder / name)
    tools.link([folder / "portable.c"], folder / "portable.so", with_runtime=False)
    (folder / "times.txt").write_text("".join(f"{t!r}\n" for t in TIMES))
    (folder / "info.json").write_text(json.dumps({"start": 0.0, "end": 1.0, "times": TIMES}) + "\n")
    return folder
