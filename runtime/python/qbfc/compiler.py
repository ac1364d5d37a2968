"""From a formula to a machine, or to source text."""

import os
import tempfile
import types
import warnings
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from . import tools
from .machine import File, Machine
from .tools import Error

_SUFFIXES = (".qbf", ".qdimacs", ".dimacs", ".cnf", ".qcnf", ".qcir", ".boole", ".limboole", ".tm",
             ".tex", ".txt", ".gz", ".bz2", ".xz", ".zst")

Formulas = File | Sequence[File]


def compile(formula: Formulas = (), *, link: Sequence[File] = (), **options: object) -> Machine:
    """A machine from a formula's text or Path, or for a tally from a list of them.

    The keywords are qbfc's options, as smooth=True, log2_B=5 or lambda_=3. `link` names more C
    files, such as a custom table. qbfc's warnings become Python's. The C compiler is CC, with
    CPPFLAGS, CFLAGS and LDFLAGS from the environment."""
    with tempfile.TemporaryDirectory(prefix="qbfc-") as folder:
        text, target = Path(folder, "machine.c"), Path(folder, "machine.so")
        _generate(formula, {**options, "output": text})
        tools.link([text, *map(Path, link)], target)
        return Machine(target, str(options.get("prefix") or "qbf"))


def source(formula: Formulas, emit: str, **options: object) -> str:
    """The text that `qbfc --emit` writes, such as g in "python", "julia", "c++" or "matlab"."""
    return _generate(formula, {**options, "emit": emit})


class Expression(types.ModuleType):
    """The module that `qbfc --emit python` writes. It is pickled as its text, and so is its g."""

    def __init__(self, text: str) -> None:
        super().__init__("problem")
        exec(text, vars(self))
        self._text = text
        self._g = vars(self).pop("g")

    def __reduce__(self) -> tuple[type["Expression"], tuple[str]]:
        return Expression, (self._text,)

    def g(self, t: Any, y: Any, xp: Any = None) -> Any:
        """The right-hand side. xp is the module that computes; by default the types tell which."""
        return self._g(t, y, xp)


def expression(formula: Formulas, **options: object) -> Expression:
    """A module with g(t, y) and the constants, which tools such as JAX and CasADi can see into.

    No C compiler runs."""
    return Expression(_generate(formula, {**options, "emit": "python"}))


def _generate(formula: Formulas, options: Mapping[str, object]) -> str:
    formulas = [formula] if isinstance(formula, (str, os.PathLike)) else formula
    with tempfile.TemporaryDirectory(prefix="qbfc-") as folder:
        files = []
        for place, each in enumerate(formulas):
            if isinstance(each, str):
                _refuse_file_name(each)
                text, each = each, Path(folder, f"formula{place}")
                each.write_text(text, encoding="utf-8")
            files.append(os.fspath(each))
        try:
            written, said = tools.run([tools.compiler(), *tools.flags(options), "--", *files])
        except Error as error:
            raise Error(str(error).replace(folder + "/", "")) from None
    if said:
        warnings.warn(said.replace(folder + "/", ""), stacklevel=3)
    return written


def _refuse_file_name(text: str) -> None:
    """A file's name is a formula too, of one variable, and would be true."""
    words = text.split()
    if len(words) != 1:
        return
    word = words[0]
    if word.lower().endswith(_SUFFIXES) or (("." in word or "/" in word) and os.path.exists(word)):
        raise Error(f"{word!r} looks like a file's name, but a str is the text of a formula; "
                    f"pass pathlib.Path({word!r})")
