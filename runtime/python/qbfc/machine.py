"""A compiled machine."""

import json
import os
import shutil
import sys
import tempfile
import warnings
import weakref
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property
from pathlib import Path
from typing import Any

from . import exact, tools
from .arrays import broadcast
from .exact import Dyadic
from .native import Library, TooFewBits
from .tools import Error

# A machine's main sets signal handlers and may exit, so it gets a process of its own.
_MAIN = """import ctypes, os, sys
words = [b"machine", *map(os.fsencode, sys.argv[2:]), None]
sys.exit(ctypes.CDLL(sys.argv[1]).main(len(words) - 1, (ctypes.c_char_p * len(words))(*words)))"""
_MOST_DOUBLINGS = 12
_SUFFIXES = (".qbf", ".qdimacs", ".dimacs", ".cnf", ".qcnf", ".qcir", ".boole", ".limboole", ".tm",
             ".tex", ".txt", ".gz", ".bz2", ".xz", ".zst")

File = str | os.PathLike[str]


class Machine:
    """The problem h(0) = 0, h'(t) = g(t, h(t)) on [0, 1], from a shared object.

    The functions take floats, or arrays that broadcast. With `bits` they take exact numbers, round
    correctly to nearest, and give the same kind back. `calls` counts the values of g."""

    def __init__(self, path: File, prefix: str = "qbf") -> None:
        try:
            self.__setstate__((Path(path).read_bytes(), prefix, 0))
        except (OSError, ValueError, AttributeError) as error:
            raise Error(f"{path} is no machine with the prefix {prefix}: {error}") from None

    def __getstate__(self) -> tuple[bytes, str, int]:
        return self._path.read_bytes(), self._prefix, self.calls

    def __setstate__(self, state: tuple[bytes, str, int]) -> None:
        # The loader knows a library by its name, so only a copy lets a rebuilt file be seen.
        folder = tempfile.mkdtemp(prefix="qbfc-")
        weakref.finalize(self, _remove, folder, os.getpid())
        self._path = Path(folder, "machine.so")
        self._path.write_bytes(state[0])
        self._prefix, self.calls = state[1:]
        self._c = Library(self._path, self._prefix)
        self.variables: int = self._c.constants.variables
        self.P: int = self._c.constants.P
        self.Q: int = self._c.constants.Q
        self.log2_B: int = self._c.constants.log2_B
        self.rho: int = self._c.constants.rho
        self._g, self._dy, self._dt = (self._c.on_doubles(f, 2) for f in ("g", "g_dy", "g_dt"))
        self._h, self._next = (self._c.on_doubles(f, 1) for f in ("h", "next_breakpoint"))

    def g(self, t: Any, y: Any, bits: int | None = None) -> Any:
        if bits is None and isinstance(t, float) and isinstance(y, float):
            self.calls += 1
            return self._g(t, y)
        if bits is None:
            return broadcast(self.g, (t, y), self._g_array)
        self.calls += 1
        time, height = exact.read(t), exact.read(y)
        if time.q == height.q == 1:
            value = self._c.on_mpfr("g_mpfr", [(time.p, time.e), (height.p, height.e)], bits)[0]
        else:
            value = _settle(bits, lambda more: self._c.on_mpfr(
                "g_enclose", [*time.around(more), *height.around(more)], more, results=2))
        return exact.like(value, (y, t))

    def _g_array(self, out: int, t: int, y: int, count: int) -> bool:
        done = self._c.g_array(out, t, y, count)
        self.calls += count if done else 0
        return done

    def g_dyadic(self, t: Dyadic, y: Dyadic, bits: int) -> Dyadic:
        self.calls += 1
        return self._c.on_mpfr("g_mpfr", [t, y], bits)[0]

    def g_dy(self, t: Any, y: Any) -> Any:
        return broadcast(self._dy, (t, y))

    def g_dt(self, t: Any, y: Any) -> Any:
        return broadcast(self._dt, (t, y))

    def jac(self, t: float, y: Sequence[float]) -> list[list[float]]:
        """The Jacobian, as SciPy's solve_ivp wants it."""
        return [[self.g_dy(t, y[0])]]

    def enclose(self, t_lo: Any, t_hi: Any, y_lo: Any, y_hi: Any,
                bits: int = 53) -> tuple[Any, Any]:
        """Bounds on g over a box, which is widened if its corners are not dyadic."""
        corners = t_lo, t_hi, y_lo, y_hi
        box = [exact.read(x).around(2 * bits + self.rho)[i % 2] for i, x in enumerate(corners)]
        lo, hi = self._c.on_mpfr("g_enclose", box, bits, results=2)
        return exact.like(lo, corners), exact.like(hi, corners)

    def h(self, t: Any, bits: int | None = None) -> Any:
        """The exact solution, from the formula. It may take exponential time."""
        if bits is None:
            return broadcast(self._h, (t,))
        time, length = exact.read(t), bits

        def ends(more: int) -> list[Dyadic]:
            """h is monotone in a cell, so its values at two times there hold those between."""
            lo, hi = time.around(more)
            if lo != hi and time.p > 0 and not _is_below((1, 0), hi):
                try:
                    edge = self._c.on_mpfr("next_breakpoint_mpfr", [lo], more + self.Q + 64)[0]
                except TooFewBits:
                    return []
                if _is_below(edge, hi):
                    return []
            return [self._c.on_mpfr("h_mpfr", [x], length)[0] for x in {lo, hi}]
        return exact.like(_settle(bits, ends), (t,))

    def next_breakpoint(self, t: float) -> float:
        return self._next(exact.double(t))

    def breakpoints(self, start: float = 0.0, stop: float = 1.0) -> Iterator[float]:
        """`start`, each later time at which g is not smooth, and `stop`."""
        t = start
        while t < stop:
            yield t
            t = self.next_breakpoint(t) if t < 1 else stop
        yield stop

    @cached_property
    def info(self) -> dict[str, Any]:
        return dict(json.loads(self._command(["info", "--json"])))

    def decide(self, question: int | str | None = None, **options: object) -> bool | int:
        """The truth, or a count. `question` is an index or a code, where there are many."""
        words = ["decide", *tools.flags(options)] + ([] if question is None else [str(question)])
        answer = self._command(words).split()[-1]
        return int(answer) if answer.isdigit() else answer == "true"

    def score(self, t: Iterable[Any], y: Iterable[Any], strict: bool = True,
              **options: object) -> dict[str, Any]:
        """What `score --json` finds in a path. With strict=False only its last point counts."""
        lines = [f"{exact.spell(a)} {exact.spell(b)}\n" for a, b in zip(t, y, strict=True)]
        verdict = "--strict" if strict and not options.get("end_only") else "--end-only"
        words = ["score", "--json", verdict, *tools.flags(options)]
        return dict(json.loads(self._command(words, "t y\n" + "".join(lines))))

    def _command(self, words: list[str], text: str = "") -> str:
        if not self._c.has_main:
            raise Error(f"{words[0]} needs a machine that is built without -DQBFC_NO_MAIN")
        return command(self._path, words, text)


def command(path: Path, words: Sequence[str], text: str = "") -> str:
    """The output of one of the commands of the shared object at `path`."""
    return tools.run([sys.executable, "-IS", "-c", _MAIN, str(path), *words], text,
                     good=(0, 3, 10, 20))[0]


def compile(formula: File | Sequence[File] = (), *, link: Sequence[File] = (),
            **options: object) -> Machine:
    """A machine from a formula's text or Path, or for a tally from a list of them.

    The keywords are qbfc's options, as smooth=True, log2_B=5 or lambda_=3. `link` names more C
    files, such as a custom table. qbfc's warnings become Python's."""
    formulas = [formula] if isinstance(formula, (str, os.PathLike)) else formula
    with tempfile.TemporaryDirectory(prefix="qbfc-") as folder:
        source, target, files = Path(folder, "machine.c"), Path(folder, "machine.so"), []
        for place, each in enumerate(formulas):
            if isinstance(each, str):
                _refuse_file_name(each)
                text, each = each, Path(folder, f"formula{place}")
                each.write_text(text, encoding="utf-8")
            files.append(os.fspath(each))
        try:
            _, said = tools.run(["qbfc", *tools.flags(options), "-o", str(source), "--", *files])
        except Error as error:
            raise Error(str(error).replace(folder + "/", "")) from None
        if said:
            warnings.warn(said.replace(folder + "/", ""), stacklevel=2)
        tools.link([source, *map(Path, link)], target)
        return Machine(target, str(options.get("prefix") or "qbf"))


def _refuse_file_name(text: str) -> None:
    """A file's name is a formula too, of one variable, and would be true."""
    words = text.split()
    if len(words) != 1:
        return
    word = words[0]
    if word.lower().endswith(_SUFFIXES) or (("." in word or "/" in word) and os.path.exists(word)):
        raise Error(f"{word!r} looks like a file's name, but a str is the text of a formula; "
                    f"pass pathlib.Path({word!r})")


def _remove(folder: str, owner: int) -> None:
    if os.getpid() == owner:
        shutil.rmtree(folder, ignore_errors=True)


def _is_below(x: Dyadic, y: Dyadic) -> bool:
    """For positive numbers."""
    sizes = x[0].bit_length() + x[1], y[0].bit_length() + y[1]
    if sizes[0] != sizes[1]:
        return sizes[0] < sizes[1]
    least = min(x[1], y[1])
    return x[0] << x[1] - least < y[0] << y[1] - least


def _nearest(x: Dyadic, bits: int) -> Dyadic:
    extra = max(x[0].bit_length() - bits, 0)
    a, rest = divmod(x[0], 1 << extra)
    a += 2 * rest + a % 2 > 1 << extra
    twos = (a & -a).bit_length() - 1
    return (a >> twos, x[1] + extra + twos) if a != 0 else (0, 0)


def _settle(bits: int, bounds: Callable[[int], list[Dyadic]]) -> Dyadic:
    """Rounding is monotone, so a value rounds as its bounds do once they agree."""
    for doubling in range(_MOST_DOUBLINGS):
        rounded = {_nearest(x, bits) for x in bounds(min(bits + (64 << doubling), exact.MOST_BITS))}
        if len(rounded) == 1:
            return rounded.pop()
    raise Error("the value is too close to a tie to round: give dyadic numbers")
