"""Other libraries' numbers, read and made without rounding. No library is imported for that."""

import math
import operator
import sys
from decimal import Decimal
from fractions import Fraction
from typing import Any, NamedTuple

from .tools import Error

Dyadic = tuple[int, int]
"""(a, e) stands for a * 2**e, exactly."""

MOST_BITS = 1 << 26


class Exact(NamedTuple):
    """p / q * 2**e, with q odd."""

    p: int
    q: int
    e: int

    def around(self, bits: int) -> tuple[Dyadic, Dyadic]:
        """Its neighbours of about that many bits; itself twice, if it is dyadic."""
        shift = 0 if self.q == 1 else max(0, bits + self.q.bit_length() - self.p.bit_length())
        below, rest = divmod(self.p << shift, self.q)
        return (below, self.e - shift), (below + (rest != 0), self.e - shift)


def _kind(x: object) -> str:
    name = type(x).__name__
    return "mpf" if hasattr(x, "_mpf_") and name not in ("mpfr", "arb", "arf") else name


def read(x: Any) -> Exact:
    """A finite number of Python, NumPy, mpmath, gmpy2 or python-flint."""
    kind, p, q, e = _kind(x), 0, 1, 0
    if kind == "mpf" and x._mpf_[1] != 0:  # Zero, the infinities and NaN have no mantissa.
        negative, p, e, _ = x._mpf_
        return Exact(int(-p if negative else p), 1, e)
    if kind == "arb" and not x.is_exact():
        raise ValueError(f"{x} is a ball: give its ends to enclose()")
    if not is_finite(x):
        raise ValueError(f"{x} is not a finite number")
    if kind == "mpf":
        p = 0
    elif kind in ("arb", "arf"):
        p, e = x.man_exp()
    elif kind == "mpfr":
        p, e = x.as_mantissa_exp()
    elif kind == "fmpq":
        p, q = x.p, x.q
    elif kind == "mpq":
        p, q = x.numerator, x.denominator
    elif hasattr(x, "as_integer_ratio"):
        p, q = x.as_integer_ratio()
    else:
        p = operator.index(x)
    twos = (int(q) & -int(q)).bit_length() - 1
    return Exact(int(p), int(q) >> twos, int(e) - twos)


def is_finite(x: Any) -> bool:
    """Whether x is neither a NaN nor an infinity."""
    if _kind(x) in ("arb", "arf", "Decimal"):
        return bool(x.is_finite())
    return _kind(x) in ("fmpq", "fmpz") or bool(x == x and abs(x) != math.inf)


def double(x: Any) -> float:
    """x as a float, if it is one."""
    if isinstance(x, float) or not is_finite(x):
        return float(x)
    p, q, e = read(x)
    twos = (p & -p).bit_length() - 1
    if p == 0:
        return 0.0
    if q != 1 or p.bit_length() - twos > 53 or e + twos < -1074 or e + p.bit_length() > 1024:
        raise ValueError(f"a float cannot hold this {type(x).__name__}: give bits=, or round it")
    return math.ldexp(p >> twos, e + twos)


def spell(x: Any) -> str:
    """x as a machine's commands read it."""
    if isinstance(x, float) or not is_finite(x):
        return float(x).hex()
    p, q, e = read(x)
    return f"{p:#x}p{e}" + (f"/{q:#x}" if q != 1 else "")


def like(value: Dyadic, models: tuple[Any, ...]) -> Any:
    """`value` in the kind of the first model that can hold it, or else as a Fraction."""
    a, e = value
    for model in models:
        kind = _kind(model)
        if kind == "mpf":
            return model.context.make_mpf(sys.modules["mpmath"].libmp.from_man_exp(a, e))
        if kind == "mpfr":
            return type(model)(f"{a:#x}p{e}", max(a.bit_length(), 2), 16)
        if kind in ("arb", "arf"):
            return type(model)((a, e))
    if a != 0 and abs(e) > MOST_BITS:
        raise Error("the value is too small for a fraction: give a number of mpmath")
    p, q = (a << max(e, 0), 1 << max(-e, 0)) if a != 0 else (0, 1)
    kinds = {_kind(model): model for model in reversed(models)}
    for kind in "mpq", "fmpq":
        if kind in kinds:
            return type(kinds[kind])(p, q)
    if "Decimal" in kinds:
        places = q.bit_length() - 1
        sign, digits, _ = Decimal(p * 5**places).as_tuple()
        return Decimal((sign, digits, -places))
    return Fraction(p, q)
