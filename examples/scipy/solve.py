"""A machine in SciPy's solve_ivp: as it comes, or a cell at a time with DOP853 or Radau."""

import sys
from itertools import pairwise

from scipy.integrate import solve_ivp

import qbfc


def cross(m: qbfc.Machine, t: float, stop: float, y: float, **options: object) -> float:
    result = solve_ivp(lambda t, y: [m.g(t, y[0])], (t, stop), [y], **options)
    if not result.success:
        sys.exit(result.message)
    for point in zip(result.t, result.y[0]):
        print(*(float(x).hex() for x in point))
    return float(result.y[0, -1])


def main() -> None:
    m = qbfc.Machine("machine.so")
    methods: dict[str, dict[str, object]] = {
        "tuned": {"method": "DOP853"}, "radau": {"method": "Radau", "jac": m.jac}}
    if sys.argv[1:] == ["default"]:
        cross(m, 0, 1, 0)
    elif len(sys.argv) == 2 and sys.argv[1] in methods:
        y = 0.0
        for t, stop in pairwise(m.breakpoints()):
            y = cross(m, t, stop, y, first_step=stop - t, rtol=1e-13, atol=2.0 ** (-m.rho - 8),
                      **methods[sys.argv[1]])
    else:
        sys.exit("usage: solve.py default|tuned|radau")
    print("# calls", m.calls)


if __name__ == "__main__":
    main()
