"""A machine's C functions, through ctypes."""

import ctypes
from collections.abc import Callable, Sequence
from ctypes import c_char_p, c_double, c_int, c_long, c_size_t, c_ulong, c_void_p
from pathlib import Path

from .exact import MOST_BITS, Dyadic
from .tools import Error

NEAREST = 0
TOO_FEW_BITS = 11
FAILED = "the work is past the runtime's limits, or the table left its range"


class TooFewBits(Error):
    """A result does not fit the precision that it was given."""


class Constants(ctypes.Structure):
    """The start of a qbfc_machine."""

    _fields_ = [("construction", c_int), ("smooth", c_int)] + [
        (name, c_ulong) for name in ("variables", "P", "Q", "log2_B", "rho")
    ]


class _Mpfr(ctypes.Structure):
    _fields_ = [("precision", c_long), ("sign", c_int), ("exponent", c_long), ("limbs", c_void_p)]


class Library:
    def __init__(self, path: Path, prefix: str) -> None:
        # MPFR's functions are found through the machine, which links against it.
        self._library, self._prefix = ctypes.CDLL(str(path)), prefix
        self.constants = Constants.in_dll(self._library, f"{prefix}_machine")
        self.has_main = hasattr(self._library, "main")
        number, function, library = ctypes.POINTER(_Mpfr), ctypes.CFUNCTYPE, self._library
        self._init = function(None, number, c_long)(("mpfr_init2", library))
        self._clear = function(None, number)(("mpfr_clear", library))
        self._read = function(c_int, number, c_char_p, c_int, c_int)(("mpfr_set_str", library))
        self._write = function(c_void_p, c_char_p, ctypes.POINTER(c_long), c_int, c_size_t, number,
                               c_int)(("mpfr_get_str", library))
        self._emin = function(c_long)(("mpfr_get_emin", library))
        self._set_emin = function(c_int, c_long)(("mpfr_set_emin", library))
        self._least_emin: int = function(c_long)(("mpfr_get_emin_min", library))()

    def on_doubles(self, name: str, arity: int) -> Callable[..., float]:
        prototype = ctypes.CFUNCTYPE(c_double, *[c_double] * arity)
        return prototype((f"{self._prefix}_{name}", self._library))

    def g_array(self, out: int, t: int, y: int, count: int) -> bool:
        """On addresses."""
        self._library[f"{self._prefix}_g_array"](c_void_p(out), c_void_p(t), c_void_p(y),
                                                 c_size_t(count))
        return True

    def on_mpfr(self, name: str, values: Sequence[Dyadic], bits: int,
                results: int = 1) -> list[Dyadic]:
        """Calls a function whose results come first, in MPFR's widest range of exponents."""
        if not 1 <= bits <= MOST_BITS:
            raise ValueError("bits must be from 1 to 2**26")
        function = self._library[f"{self._prefix}_{name}"]
        rounds = name in ("g_mpfr", "h_mpfr")
        emin, numbers = self._emin(), []
        self._set_emin(self._least_emin)
        try:
            for place, (a, e) in enumerate([(0, 0)] * results + list(values)):
                numbers.append(_Mpfr())
                self._init(numbers[-1], bits if place < results else max(a.bit_length(), 1))
                self._read(numbers[-1], b"%xp%d" % (a, e), 16, NEAREST)
                if a != 0 and numbers[-1].exponent != e + a.bit_length():
                    raise ValueError("a number is outside MPFR's range of exponents")
            status = function(*map(ctypes.byref, numbers), *[NEAREST] * rounds)
            if not rounds and status == TOO_FEW_BITS:
                raise TooFewBits(f"{name} needs more than {bits} bits")
            if not rounds and status != 0:
                raise Error(f"{name} failed: the box is empty, or {FAILED}")
            return [self._dyadic(number, name) for number in numbers[:results]]
        finally:
            for number in numbers:
                self._clear(number)
            self._set_emin(emin)

    def _dyadic(self, number: _Mpfr, name: str) -> Dyadic:
        digits = number.precision // 4 + 2
        text, exponent = ctypes.create_string_buffer(digits + 8), c_long()
        self._write(text, exponent, 16, digits, number, NEAREST)
        if b"@" in text.value:
            raise Error(f"{name} failed: {FAILED}")
        a = int(text.value, 16)
        twos = (a & -a).bit_length() - 1
        return (a >> twos, 4 * (exponent.value - digits) + twos) if a != 0 else (0, 0)
