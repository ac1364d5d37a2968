"""A machine in mpmath's Taylor method. Run it with examples/common on PYTHONPATH."""

from mpmath import ldexp, mp, mpf, odefun

import trial
from qbfc import Dyadic, Machine


def dyadic(x: mpf) -> Dyadic:
    return int(ldexp(x, -x.exp)), int(x.exp)


def cross(machine: Machine, t: float, stop: float, y: mpf) -> mpf:
    """odefun differentiates by differences, for which it raises mp.prec many times over."""

    def field(s: mpf, y: mpf) -> mpf:
        trial.check_calls(machine)
        return width * mpf(machine.g_dyadic(dyadic(t + width * s), dyadic(mpf(y)), mp.prec))

    width = mpf(stop) - t
    return odefun(field, mpf(0), y)(1)


def by_default(machine: Machine) -> float:
    return float(cross(machine, 0, 1, mpf(0)))


def tuned(machine: Machine) -> float:
    """A series knows nothing of the next cell, so each cell gets its own."""
    mp.prec = machine.rho + 8
    t, y = 0.0, mpf(0)
    while t < 1:
        stop = machine.next_breakpoint(t)
        t, y = stop, cross(machine, t, stop, y)
    return float(y)


if __name__ == "__main__":
    trial.run(by_default, tuned)
