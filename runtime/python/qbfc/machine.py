"""A compiled machine."""

import json
import math
import operator
import os
import sys
import tempfile
from collections.abc import Callable, Iterable, Iterator, Sequence
from decimal import Decimal
from fractions import Fraction
from functools import cached_property, partial
from pathlib import Path
from typing import Any

from . import exact, tools
from .arrays import as_path, broadcast, on_one_element
from .exact import Dyadic
from .names import name_of
from .native import FAILED, Library, TooFewBits, checked
from .tools import Error

# A machine's main sets signal handlers and may exit, so it gets a process of its own.
_MAIN = """import ctypes, os, sys
words = [b"machine", *map(os.fsencode, sys.argv[2:]), None]
sys.exit(ctypes.CDLL(sys.argv[1]).main(len(words) - 1, (ctypes.c_char_p * len(words))(*words)))"""
# A command that answers exits with success, with a fault that it found, with true or with false.
_ANSWER_STATUSES = (0, 3, 10, 20)
# A value is first enclosed with these bits to spare, and they are doubled until it can be rounded.
_GUARD_BITS = 64
_MOST_DOUBLINGS = 12
_ONE: Dyadic = (1, 0)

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
        return self._body, self._prefix, self.calls

    def __setstate__(self, state: tuple[bytes, str, int]) -> None:
        self._body, self._prefix, self.calls = state
        self._c = Library(self._body, self._prefix)
        self.variables: int = self._c.constants.variables
        self.P: int = self._c.constants.P
        self.Q: int = self._c.constants.Q
        self.log2_B: int = self._c.constants.log2_B
        self.rho: int = self._c.constants.rho
        self._g, self._dy, self._dt = (self._c.on_doubles(f, 2) for f in ("g", "g_dy", "g_dt"))
        self._h, self._next = (self._c.on_doubles(f, 1) for f in ("h", "next_breakpoint"))
        self._arrays = {name: self._c.on_arrays(name) for name in ("g", "g_dy", "g_dt")}

    def g(self, t: Any, y: Any, bits: int | None = None) -> Any:
        """The right-hand side: on floats or arrays, or with `bits` on exact numbers."""
        if bits is None and isinstance(t, float):
            value = self._g(t, y) if isinstance(y, float) else on_one_element(self._g, t, y)
            if value is not None:
                self.calls += 1
                return value
        if bits is None:
            return broadcast(self.g, (t, y), self._g_array if self._arrays["g"] else None)
        bits = checked(bits)
        self.calls += 1
        time, height = exact.read(t), exact.read(y)
        if time.q == height.q == 1:
            value = self._c.on_mpfr("g_mpfr", [(time.p, time.e), (height.p, height.e)], bits)[0]
        else:
            value = _settle(bits, lambda more: self._c.on_mpfr(
                "g_enclose", [*time.around(more), *height.around(more)], more, results=2))
        return exact.like(value, (y, t))

    def _g_array(self, out: int, t: int, y: int, count: int) -> None:
        on_arrays = self._arrays["g"]
        assert on_arrays is not None
        on_arrays(out, t, y, count)
        self.calls += count

    def g_dyadic(self, t: Dyadic, y: Dyadic, bits: int) -> Dyadic:
        """g on pairs (a, e) that stand for a * 2**e, correctly rounded to so many bits."""
        self.calls += 1
        point = [(operator.index(a), operator.index(e)) for a, e in (t, y)]
        return self._c.on_mpfr("g_mpfr", point, bits)[0]

    def g_oracle(self, m: int, t: Any, y: Any) -> int:
        """The floor or the ceiling of 2**m g(t, y), by the paper's oracle machine.

        t and y are names: functions from k to the floor or the ceiling of 2**k times the number.
        An exact number stands for its own name."""
        self.calls += 1
        return self._c.on_names("g_oracle", m, [name_of(t), name_of(y)])

    def g_dy(self, t: Any, y: Any) -> Any:
        """The partial derivative of g in y; at a kink, the one from above."""
        return broadcast(self._dy, (t, y), self._arrays["g_dy"])

    def g_dt(self, t: Any, y: Any) -> Any:
        """The partial derivative of g in t; at the edge of a cell, the one from the right."""
        return broadcast(self._dt, (t, y), self._arrays["g_dt"])

    def jac(self, t: float, y: Sequence[float]) -> list[list[float]]:
        """The Jacobian, as SciPy's solve_ivp wants it."""
        height = y[0]
        is_plain = isinstance(t, float) and isinstance(height, float)
        return [[self._dy(t, height) if is_plain else self.g_dy(t, height)]]

    def enclose(self, t_lo: Any, t_hi: Any, y_lo: Any, y_hi: Any,
                bits: int = 53) -> tuple[Any, Any]:
        """Bounds on g over a box, which is widened if its corners are not dyadic."""
        corners, bits = (t_lo, t_hi, y_lo, y_hi), checked(bits)
        # g reads y down to 2^-rho, so the box is widened by far less than that.
        precision = 2 * bits + self.rho
        box = [exact.read(x).around(precision)[i % 2] for i, x in enumerate(corners)]
        lo, hi = self._c.on_mpfr("g_enclose", box, bits, results=2)
        return exact.like(lo, corners), exact.like(hi, corners)

    def h(self, t: Any, bits: int | None = None) -> Any:
        """The exact solution, from the formula. It may take exponential time; Ctrl-C ends it."""
        if bits is None:
            return self._c.stoppably(partial(broadcast, self._h_or_error, (t,)))
        time, length = exact.read(t), checked(bits)

        def ends(precision: int) -> list[Dyadic]:
            """h at two times around t, which bound h(t) since h is monotone in a cell.

            There are none if the edge of a cell may lie between those times."""
            lo, hi = time.around(precision)
            if lo != hi and time.p > 0 and not _is_below(_ONE, hi):
                edge_bits = precision + self.Q + _GUARD_BITS
                try:
                    edge = self._c.on_mpfr("next_breakpoint_mpfr", [lo], edge_bits)[0]
                except TooFewBits:
                    return []
                if _is_below(edge, hi):
                    return []
            return [self._c.on_mpfr("h_mpfr", [x], length)[0] for x in {lo, hi}]
        return exact.like(self._c.stoppably(lambda: _settle(length, ends)), (t,))

    def h_oracle(self, m: int, t: Any) -> int:
        """The floor or the ceiling of 2**m h(t), from the formula. t is as for g_oracle."""
        return self._c.stoppably(partial(self._c.on_names, "h_oracle", m, [name_of(t)]))

    def _h_or_error(self, t: float) -> float:
        h = self._h(t)
        if math.isnan(h) and not math.isnan(t):
            raise Error(f"h failed: {FAILED}")
        return h

    def next_breakpoint(self, t: float) -> float:
        """The first time after t at which g is not smooth, and 1 at most."""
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
        """The machine's constants, as its command `info` gives them."""
        return dict(json.loads(self._command(["info", "--json"])))

    def decide(self, question: int | str | None = None, *,
               solution: Callable[[int, Fraction], int] | None = None,
               **options: object) -> bool | int:
        """The truth, or a count. `question` is an index or a code, where there are many.

        With `solution`, this is the paper's reduction alone. It calls solution(m, t) once, for the
        floor or the ceiling of 2**m h(t), and reads the answer from that."""
        if solution is not None and options:
            raise TypeError("with a solution, decide takes no other option")
        if solution is not None:
            return self._reduce(question, solution)
        words = ["decide", *tools.flags(options)] + ([] if question is None else [str(question)])
        answer = self._command(words).split()[-1]
        return _whole(answer) if answer.isdigit() else answer == "true"

    def _reduce(self, question: int | str | None,
                solution: Callable[[int, Fraction], int]) -> bool | int:
        if question is None and len(self.info.get("blocks", ())) == 1:
            question = 0
        if question is None and self.P == 0:
            raise Error("this machine has many formulas: give a question")
        info = self.info
        if question is not None:
            info = json.loads(self._command(["info", "--json", f"--block={question}"]))
        if "point" not in info:
            raise Error("this machine is from an earlier release: generate it again")
        if "precision" not in info:
            raise Error("the answer stands at 2^-rho, and rho is past the limit of 2^60")
        numerator, _, denominator = info["point"].partition("/")
        point = Fraction(_whole(numerator), _whole(denominator or "1"))
        answer = operator.index(solution(info["precision"], point))
        if info["construction"] == "tally":  # Its last two bits guard against the later answers.
            return (answer >> 2) % 2 == 1
        if info.get("of", info["construction"]) in ("count", "custom"):
            return answer
        if answer not in (0, 1):
            raise Error("the solution ends at neither answer")
        return answer == 1

    def score(self, t: Iterable[Any], y: Iterable[Any], strict: bool = True,
              **options: object) -> dict[str, Any]:
        """What `score --json` finds in a path. With strict=False only its last point counts."""
        points = zip(as_path(t), as_path(y), strict=True)
        lines = [f"{exact.spell(a)} {exact.spell(b)}\n" for a, b in points]
        is_strict = not options.pop("end_only", False) and strict
        words = ["score", "--json", *tools.flags(options)]
        # A pickle holds its own runtime. That of 1.1.0 has no --end-only, and judges only the end
        # unless it is given --strict. It is known by its lack of g_dy_array.
        knows_end_only = self._arrays["g_dy"] is not None
        if is_strict or knows_end_only:
            words.append("--strict" if is_strict else "--end-only")
        return dict(json.loads(self._command(words, "t y\n" + "".join(lines))))

    def _command(self, words: list[str], text: str = "") -> str:
        if not self._c.has_main:
            raise Error(f"{words[0]} needs a machine that is built without -DQBFC_NO_MAIN")
        with tempfile.TemporaryFile() as file:
            file.write(self._body)
            file.flush()
            return command(Path(f"/dev/fd/{file.fileno()}"), words, text, [file.fileno()])


def command(path: Path, words: Sequence[str], text: str = "", keep_open: Sequence[int] = ()) -> str:
    """The output of one of the commands of the shared object at `path`."""
    return tools.run([sys.executable, "-IS", "-c", _MAIN, str(path), *words], text,
                     _ANSWER_STATUSES, keep_open)[0]


def _whole(digits: str) -> int:
    """int() alone refuses a string of over 4,300 digits."""
    return int(Decimal(digits))


def _is_below(x: Dyadic, y: Dyadic) -> bool:
    """For positive numbers."""
    sizes = x[0].bit_length() + x[1], y[0].bit_length() + y[1]
    if sizes[0] != sizes[1]:
        return sizes[0] < sizes[1]
    least = min(x[1], y[1])
    return (x[0] << (x[1] - least)) < (y[0] << (y[1] - least))


def _nearest(x: Dyadic, bits: int) -> Dyadic:
    """Rounds to nearest, with ties to even, and takes the factors of two into the exponent."""
    extra = max(x[0].bit_length() - bits, 0)
    unit = 1 << extra
    a, rest = divmod(x[0], unit)
    if 2 * rest > unit or (2 * rest == unit and a % 2 == 1):
        a += 1
    twos = (a & -a).bit_length() - 1
    return (a >> twos, x[1] + extra + twos) if a != 0 else (0, 0)


def _settle(bits: int, bounds: Callable[[int], list[Dyadic]]) -> Dyadic:
    """Rounding is monotone, so a value rounds as its bounds do once they agree.

    `bounds` takes a precision, and gives an empty list if it needs a higher one."""
    for doubling in range(_MOST_DOUBLINGS):
        precision = min(bits + (_GUARD_BITS << doubling), exact.MOST_BITS)
        rounded = {_nearest(x, bits) for x in bounds(precision)}
        if len(rounded) == 1:
            return rounded.pop()
    raise Error("the value is too close to a tie to round, or t to the edge of a cell: "
                "give dyadic numbers")
