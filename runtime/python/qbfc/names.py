"""The paper's names of real numbers, as the oracle machines in C ask them."""

import ctypes
import operator
from collections.abc import Callable, Generator
from ctypes import c_char_p, c_int, c_size_t, c_ulong, c_void_p
from typing import Any

from . import exact
from .tools import Error

Name = Callable[[int], int]
"""From m to the floor or the ceiling of 2**m times the number."""


def name_of(x: Any) -> Name:
    """x itself if it is a name, and else the name of that exact number which rounds down."""
    if callable(x) and not hasattr(x, "_mpf_"):  # A constant of mpmath can be called too.
        name: Name = x
        return name
    p, q, e = exact.read(x)

    def floor(m: int) -> int:
        shift = e + m
        if p != 0 and shift > 4 * exact.MOST_BITS:
            raise Error("a number is too large to be named")
        return (p << shift if shift >= 0 else p >> -shift) // q
    return floor


class Mpz(ctypes.Structure):
    """An integer of GMP, which owns its limbs."""

    _fields_ = [("allocated", c_int), ("size", c_int), ("limbs", c_void_p)]


class Integers:
    """GMP's functions, as a machine's library finds them. Hexadecimal takes linear time."""

    def __init__(self, library: ctypes.CDLL) -> None:
        def function(name: str, result: Any, *arguments: Any) -> Any:
            return ctypes.PYFUNCTYPE(result, *arguments)((f"__gmpz_{name}", library))
        self.init = function("init", None, c_void_p)
        self.clear = function("clear", None, c_void_p)
        self._set = function("set_str", c_int, c_void_p, c_char_p, c_int)
        self._get = function("get_str", c_void_p, c_char_p, c_int, c_void_p)
        self._digits = function("sizeinbase", c_size_t, c_void_p, c_int)

    def write(self, address: int, value: int) -> None:
        self._set(address, b"%x" % value, 16)

    def read(self, address: int) -> int:
        text = ctypes.create_string_buffer(self._digits(address, 16) + 2)
        self._get(text, 16, address)
        return int(text.value, 16)


class _Question(ctypes.Structure):
    """The first two arguments of a qbfc_name's `ask`. They travel in the same two registers as
    this struct does, and as one value they can be sent to a generator."""

    _fields_ = [("out", c_void_p), ("m", c_ulong)]


_Ask = ctypes.CFUNCTYPE(c_int, _Question)


class NativeName(ctypes.Structure):
    """A qbfc_name."""

    _fields_ = [("ask", _Ask), ("context", c_void_p)]


def _answers(name: Name, integers: Integers,
             caught: list[BaseException]) -> Generator[int, _Question, None]:
    """Yields 0 for each question that it has answered, and 1 after an exception.

    A plain callback would not do. Ctrl-C can strike before its first statement, and ctypes would
    then drop the exception and let the machine go on without an answer."""
    try:
        while True:
            question = yield 0
            integers.write(question.out, operator.index(name(question.m)))
    except GeneratorExit:
        pass
    except BaseException as error:
        caught.append(error)
        yield 1


def native_name(name: Name, integers: Integers, caught: list[BaseException]) -> NativeName:
    """A name for C. What it raises is added to `caught`, and fails the oracle machine."""
    answers = _answers(name, integers, caught)
    next(answers)
    return NativeName(_Ask(answers.send))
