"""A machine in mpmath's Taylor method: as it comes, or with a series for each cell."""

import sys
from itertools import pairwise

from mpmath import mp, mpf, odefun

import qbfc


def cross(m: qbfc.Machine, t: float, stop: float, y: mpf) -> mpf:
    """odefun differentiates by differences, for which it raises mp.prec many times over."""
    width = mpf(stop) - t
    y = odefun(lambda s, y: width * m.g(t + width * s, mpf(y), bits=mp.prec), mpf(0), y)(1)
    print(stop.hex(), y)
    return y


def main() -> None:
    if sys.argv[1:] not in (["default"], ["tuned"]):
        sys.exit("usage: solve.py default|tuned")
    m, y, tuned = qbfc.Machine("machine.so"), mpf(0), sys.argv[1] == "tuned"
    if tuned:
        mp.prec = m.rho + 16
    for t, stop in pairwise(m.breakpoints() if tuned else [0.0, 1.0]):
        y = cross(m, t, stop, y)
    print("# calls", m.calls)


if __name__ == "__main__":
    main()
