"""The files that a solver finds in its folder."""

import json
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from . import machine, tools

LANGUAGES = {"problem.py": "python", "problem.jl": "julia", "problem.hpp": "c++",
             "problem.m": "matlab"}
FILES = ("machine.so", "machine.h", "info.json", "portable.c", "portable.h", "portable.so",
         "times.txt", *LANGUAGES)


class Folder:
    """Writes the files of one formula. `source` is its file, and `options` are qbfc's."""

    def __init__(self, path: Path, source: Path, options: Sequence[str]) -> None:
        self.path = path
        self._command = [tools.compiler(), *options]
        self._source = str(source.absolute())
        path.mkdir(exist_ok=True)

    def _generate(self, name: str, *options: str) -> None:
        tools.run([*self._command, *options, "-o", str(self.path / name), self._source])

    def add_machine(self) -> dict[str, Any]:
        """machine.so and machine.h. Returns what `info` says of it."""
        self._generate("machine.c", "--header", str(self.path / "machine.h"))
        tools.link([self.path / "machine.c"], self.path / "machine.so")
        (self.path / "machine.c").unlink()
        return dict(json.loads(machine.command(self.path / "machine.so", ["info", "--json"])))

    def add_portable(self) -> None:
        """portable.c and portable.h."""
        self._generate("portable.c", "--portable", "--header", str(self.path / "portable.h"))

    def add_languages(self) -> None:
        """problem.py and its like."""
        for name, language in LANGUAGES.items():
            self._generate(name, "--emit", language)

    def add_info(self, info: dict[str, Any]) -> None:
        """info.json."""
        (self.path / "info.json").write_text(json.dumps(info) + "\n")
