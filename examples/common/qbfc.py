"""A machine of qbfc, built as a shared object, for Python."""

import ctypes
import os
from ctypes import c_char_p, c_double, c_int, c_long, c_size_t, c_ulong, c_void_p

Dyadic = tuple[int, int]
"""(a, e) stands for a * 2**e, exactly."""


class _Constants(ctypes.Structure):
    """The start of a qbfc_machine."""

    _fields_ = [("construction", c_int), ("smooth", c_int)] + [
        (name, c_ulong) for name in ("variables", "P", "Q", "log2_B", "rho")
    ]


class _Mpfr(ctypes.Structure):
    _fields_ = [("precision", c_long), ("sign", c_int), ("exponent", c_long), ("limbs", c_void_p)]


class Machine:
    """The problem h(0) = 0, h'(t) = g(t, h(t)) on [0, 1]. `calls` counts the calls of g."""

    def __init__(self, path: str, prefix: str = "qbf") -> None:
        # MPFR's functions are found through the machine, which links against it.
        library = ctypes.CDLL(os.path.abspath(path))
        self._constants = _Constants.in_dll(library, f"{prefix}_machine")
        self.variables: int = self._constants.variables
        self.Q: int = self._constants.Q
        self.rho: int = self._constants.rho
        self.calls = 0

        number = ctypes.POINTER(_Mpfr)
        function = ctypes.CFUNCTYPE
        self._g = function(c_double, c_double, c_double)((f"{prefix}_g", library))
        self._g_mpfr = function(c_int, number, number, number, c_int)((f"{prefix}_g_mpfr", library))
        self._next = function(c_double, c_double)((f"{prefix}_next_breakpoint", library))
        self._h = function(c_double, c_void_p, c_double)(("qbfc_h", library))
        self._init = function(None, number, c_long)(("mpfr_init2", library))
        self._clear = function(None, number)(("mpfr_clear", library))
        self._read = function(c_int, number, c_char_p, c_int, c_int)(("mpfr_set_str", library))
        self._write = function(
            c_void_p, c_char_p, ctypes.POINTER(c_long), c_int, c_size_t, number, c_int
        )(("mpfr_get_str", library))

    def g(self, t: float, y: float) -> float:
        self.calls += 1
        return float(self._g(t, y))

    def h(self, t: float) -> float:
        """The exact solution, from the formula. It may take exponential time."""
        return float(self._h(ctypes.byref(self._constants), t))

    def next_breakpoint(self, t: float) -> float:
        return float(self._next(t))

    def g_dyadic(self, t: Dyadic, y: Dyadic, bits: int) -> Dyadic:
        """g(t, y), rounded to the nearest number of that many bits."""
        if not 1 <= bits <= 1 << 26:
            raise ValueError("bits must be from 1 to 2**26")
        self.calls += 1
        out, t_number, y_number = self._number((0, 0), bits), self._number(t), self._number(y)
        self._g_mpfr(out, t_number, y_number, 0)
        digits = bits // 4 + 2
        text, exponent = ctypes.create_string_buffer(digits + 8), c_long()
        self._write(text, exponent, 16, digits, out, 0)
        for number in out, t_number, y_number:
            self._clear(number)
        if b"@" in text.value:
            raise ArithmeticError("g failed: the work is past the runtime's limits")
        return int(text.value, 16), 4 * (exponent.value - digits)

    def _number(self, x: Dyadic, bits: int = 1) -> _Mpfr:
        number = _Mpfr()
        self._init(number, max(x[0].bit_length(), bits))
        self._read(number, b"%xp%d" % x, 16, 0)
        return number
