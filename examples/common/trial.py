"""What the Python examples share: their arguments, the cap on calls, and the verdict."""

import argparse
import sys
from typing import Callable, NoReturn

from qbfc import Machine

MOST_CALLS = 250_000
NOT_RIGHT = 3


def give_up(machine: Machine, reason: str) -> NoReturn:
    print(f"stopped after {machine.calls} calls of g: {reason}")
    sys.exit(NOT_RIGHT)


def check_calls(machine: Machine) -> None:
    if machine.calls == MOST_CALLS:
        give_up(machine, "too many calls")


def run(by_default: Callable[[Machine], float], tuned: Callable[[Machine], float]) -> NoReturn:
    """h(1) is 0 or 2**-rho, so an answer is right if it is off by less than half of that."""
    parser = argparse.ArgumentParser()
    parser.add_argument("machine", help="a machine, built as a shared object")
    parser.add_argument("settings", choices=["default", "tuned"])
    arguments = parser.parse_args()
    machine = Machine(arguments.machine)
    y = tuned(machine) if arguments.settings == "tuned" else by_default(machine)
    h = machine.h(1)
    right = abs(y - h) < 2.0 ** (-machine.rho - 1)
    word = "right" if right else "wrong"
    print(f"{word} after {machine.calls} calls of g: y(1) = {y:.3e}, h(1) = {h:.3e}")
    sys.exit(0 if right else NOT_RIGHT)
