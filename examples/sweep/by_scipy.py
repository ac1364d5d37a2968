"""qbfc-sweep -- python3 by_scipy.py METHOD {steps} or {tol}: a method of SciPy's solve_ivp."""

import sys
from pathlib import Path

import problem
from scipy.integrate import solve_ivp

method, setting = sys.argv[1], float(sys.argv[2])
t, y, calls = 0.0, 0.0, 0
for stop in map(float, Path("times.txt").read_text().split()):
    options = {"rtol": setting, "atol": setting}
    if setting >= 1:  # With such tolerances, every step is accepted.
        step = (stop - t) / setting
        options = {"rtol": 1e9, "atol": 1e9, "first_step": step, "max_step": step}
    result = solve_ivp(problem.g, (t, stop), [y], method, **options)
    t, y, calls = stop, result.y[0, -1], calls + result.nfev
    print(t, y)
print("# calls", calls)
