"""g from `--emit python` as an expression of CasADi, in its implicit collocation method."""

import casadi
import problem

t, y = casadi.SX.sym("t"), casadi.SX.sym("y")
cells = 2**problem.Q
times = [k / cells for k in range(1, cells + 1)]
solver = casadi.integrator("h", "collocation", {"t": t, "x": y, "ode": problem.g(t, y)}, 0, times, {
    "number_of_finite_elements": 4 * cells, "interpolation_order": 5,
    "rootfinder_options": {"abstol": 2.0 ** (-problem.RHO - 20)}})
for point in zip(times, solver(x0=0)["xf"].elements()):
    print(*point)
