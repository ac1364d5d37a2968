"""A machine in SciPy's solve_ivp. Run it with examples/common on PYTHONPATH."""

from typing import Sequence

from scipy.integrate import solve_ivp

import trial
from qbfc import Machine


def cross(machine: Machine, t: float, stop: float, y: float, **options: object) -> float:
    def field(t: float, y: Sequence[float]) -> list[float]:
        trial.check_calls(machine)
        return [machine.g(t, y[0])]

    result = solve_ivp(field, (t, stop), [y], **options)
    if not result.success:
        trial.give_up(machine, result.message)
    return float(result.y[0, -1])


def by_default(machine: Machine) -> float:
    return cross(machine, 0, 1, 0)


def tuned(machine: Machine) -> float:
    """Order 8, a cell at a time, with a tolerance below the size of the answer."""
    t = y = 0.0
    while t < 1:
        stop = machine.next_breakpoint(t)
        y = cross(machine, t, stop, y, method="DOP853", first_step=stop - t, rtol=1e-13,
                  atol=2.0 ** (-machine.rho - 4))
        t = stop
    return y


if __name__ == "__main__":
    trial.run(by_default, tuned)
