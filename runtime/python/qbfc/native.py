"""A machine's C functions, through ctypes."""

import ctypes
import functools
import operator
import os
import sys
import tempfile
import weakref
from collections.abc import Callable, Iterator, Sequence
from ctypes import c_char_p, c_double, c_int, c_long, c_size_t, c_ulong, c_void_p
from typing import Any, TypeVar

from .exact import MOST_BITS, Dyadic
from .names import Integers, Mpz, Name, NativeName, native_name
from .tools import Error

TOO_FEW_BITS = 11
MOST_M = 1 << 60
FAILED = "the work is past the runtime's limits, or the table left its range"

# MPFR's manual fixes these under "Internals": a zero has the least exponent but one, and a NaN and
# an infinity have the next two.
_ZERO = 1 - 2**63
_LEAST_EXPONENT, _LARGEST_EXPONENT = 1 - 2**62, 2**30 - 1

_Result = TypeVar("_Result")


class TooFewBits(Error):
    """A result does not fit the precision that it was given."""


class _Constants(ctypes.Structure):
    """The start of a qbfc_machine."""

    _fields_ = [("construction", c_int), ("smooth", c_int)] + [
        (name, c_ulong) for name in ("variables", "P", "Q", "log2_B", "rho")
    ]


class _Mpfr(ctypes.Structure):
    """Its limbs are Python's bytes. MPFR never resizes a caller's number, so nothing is freed."""

    _fields_ = [("precision", c_long), ("sign", c_int), ("exponent", c_long), ("limbs", c_char_p)]


class _Watch(ctypes.Structure):
    """A qbfc_watch, whose first function ignores its arguments."""

    Progress = ctypes.CFUNCTYPE(c_int)
    _fields_ = [("progress", Progress), ("round", c_void_p), ("context", c_void_p)]


def checked(bits: int) -> int:
    """A precision, as Python's own kind of integer."""
    bits = operator.index(bits)
    if not 1 <= bits <= MOST_BITS:
        raise ValueError("bits must be from 1 to 2**26")
    return bits


def _to_mpfr(a: int, e: int) -> _Mpfr:
    length = a.bit_length()
    if a == 0:
        return _Mpfr(1, 1, _ZERO, bytes(8))
    if not _LEAST_EXPONENT <= e + length <= _LARGEST_EXPONENT:
        raise ValueError("a number is outside MPFR's range of exponents")
    spare = -length % 64
    limbs = (abs(a) << spare).to_bytes((length + spare) // 8, "little")
    return _Mpfr(length, -1 if a < 0 else 1, e + length, limbs)


def _from_mpfr(number: _Mpfr, limbs: Any, name: str) -> Dyadic:
    exponent = number.exponent
    if exponent == _ZERO:
        return 0, 0
    if exponent < _LEAST_EXPONENT:
        raise Error(f"{name} failed: {FAILED}")
    a = int.from_bytes(limbs, "little")
    twos = (a & -a).bit_length() - 1
    return number.sign * (a >> twos), exponent - 8 * len(limbs) + twos


def _open(body: bytes) -> ctypes.CDLL:
    """The loader knows a library by its name, so each gets a new one, which it loses at once."""
    with tempfile.NamedTemporaryFile(prefix="qbfc-", suffix=".so") as file:
        file.write(body)
        file.flush()
        try:
            return ctypes.CDLL(file.name)
        except OSError as error:
            if os.statvfs(file.name).f_flag & getattr(os, "ST_NOEXEC", 0):
                raise Error(f"{tempfile.gettempdir()} is mounted noexec, so no machine can be "
                            "loaded from there: set TMPDIR to another folder") from None
            raise OSError(str(error).replace(f"{file.name}: ", "")) from None


def _catch_signals(caught: list[BaseException]) -> Iterator[int]:
    """Python's signal handlers run whenever this resumes. A plain callback could not catch what
    they raise, since they would run before its first statement."""
    try:
        while True:
            yield 0
    except BaseException as error:
        caught.append(error)


class Library:
    """A loaded shared object. It is unloaded with the last reference to this."""

    def __init__(self, body: bytes, prefix: str) -> None:
        if sys.byteorder != "little":
            raise Error("this package needs a little-endian processor")
        # MPFR's functions are found through the machine, which links against it.
        self._library, self._prefix = _open(body), prefix
        unload = weakref.finalize(self, ctypes.CDLL(None).dlclose, c_void_p(self._library._handle))
        unload.atexit = False
        self.constants = _Constants.from_buffer_copy(
            _Constants.in_dll(self._library, f"{prefix}_machine"))
        self.has_main = hasattr(self._library, "main")
        self._emin = ctypes.PYFUNCTYPE(c_long)(("mpfr_get_emin", self._library))
        self._set_emin = ctypes.PYFUNCTYPE(c_int, c_long)(("mpfr_set_emin", self._library))

    def on_doubles(self, name: str, arity: int) -> Callable[..., float]:
        """The function of that name. Only h runs long enough to let other threads run."""
        arguments = [c_double] * arity
        kind = (ctypes.CFUNCTYPE(c_double, *arguments) if name == "h"
                else ctypes.PYFUNCTYPE(c_double, *arguments))
        return kind((f"{self._prefix}_{name}", self._library))

    def on_arrays(self, name: str) -> Callable[[int, int, int, int], None] | None:
        """The function on addresses and a count, if the stored machine has one."""
        if not hasattr(self._library, f"{self._prefix}_{name}_array"):
            return None
        return ctypes.CFUNCTYPE(None, c_void_p, c_void_p, c_void_p, c_size_t)(
            (f"{self._prefix}_{name}_array", self._library))

    def on_mpfr(self, name: str, values: Sequence[Dyadic], bits: int,
                results: int = 1) -> list[Dyadic]:
        """Calls a function whose results come first, in MPFR's widest range of small numbers."""
        bits = checked(bits)
        limbs = [(ctypes.c_char * ((bits + 63) // 64 * 8))() for _ in range(results)]
        outs = [_Mpfr(bits, 1, _ZERO, ctypes.addressof(each)) for each in limbs]
        numbers = outs + [_to_mpfr(a, e) for a, e in values]
        function = getattr(self._library, f"{self._prefix}_{name}")
        rounds = name in ("g_mpfr", "h_mpfr")
        emin = self._emin()
        try:
            self._set_emin(_LEAST_EXPONENT)
            status = function(*map(ctypes.byref, numbers), *[0] * rounds)  # 0 is MPFR_RNDN.
        finally:
            self._set_emin(emin)
        if not rounds and status == TOO_FEW_BITS:
            raise TooFewBits(f"{name} needs more than {bits} bits")
        if not rounds and status != 0:
            raise Error(f"{name} failed: the box is empty, or {FAILED}")
        return [_from_mpfr(out, each, name) for out, each in zip(outs, limbs)]

    @functools.cached_property
    def _integers(self) -> Integers:
        return Integers(self._library)

    def on_names(self, function: str, m: int, names: Sequence[Name]) -> int:
        """Runs an oracle machine. An exception in a name ends it, and is raised again here."""
        m = operator.index(m)
        if not 0 <= m <= MOST_M:
            raise ValueError("m must be from 0 to 2**60")
        kind = ctypes.CFUNCTYPE(c_int, c_void_p, c_ulong, *[NativeName] * len(names))
        oracle = kind((f"{self._prefix}_{function}", self._library))
        caught: list[BaseException] = []
        arguments = [native_name(name, self._integers, caught) for name in names]
        answer = Mpz()
        address = ctypes.addressof(answer)
        self._integers.init(address)
        try:
            status = oracle(address, m, *arguments)
            if caught:
                raise caught.pop()
            if status != 0:
                raise Error(f"{function} failed: {FAILED}")
            return self._integers.read(address)
        finally:
            self._integers.clear(address)

    def stoppably(self, search: Callable[[], _Result]) -> _Result:
        """Runs calls of h so that Ctrl-C, or another signal's exception, ends them."""
        if not hasattr(self._library, "qbfc_watch_h"):  # It is private in a standalone machine.
            return search()
        caught: list[BaseException] = []
        signals = _catch_signals(caught)
        next(signals)
        watch = _Watch(_Watch.Progress(functools.partial(next, signals, 1)))
        try:
            self._library.qbfc_watch_h(ctypes.byref(watch))
            return search()
        finally:
            self._library.qbfc_watch_h(None)
            if caught:
                raise caught[0] from None
