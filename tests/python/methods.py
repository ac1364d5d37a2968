"""Right and broken methods for the sweep. As a program, this takes a method's name and a setting.

A method is a function (problem, setting) that returns y at each of problem.times."""

import sys
from pathlib import Path

RK4 = [[0], [1 / 2, 0], [0, 1 / 2, 0], [0, 0, 1, 0]], [1 / 6, 1 / 3, 1 / 3, 1 / 6]
EULER = [[0]], [1]
# Crouzeix's method of order 4 has the nodes 1.069, 1/2 and -0.069.
GAMMA = 1.0685790213016289
DELTA = 1 / (6 * (2 * GAMMA - 1) ** 2)
CROUZEIX = ([[GAMMA], [1 / 2 - GAMMA, GAMMA], [2 * GAMMA, 1 - 4 * GAMMA, GAMMA]],
            [DELTA, 1 - 2 * DELTA, DELTA])
# Tsitouras (2011), of order 5. Its leading error is so small that its slopes are uneven.
TSITOURAS = (
    [[0], [0.161, 0], [-0.008480655492356992, 0.335480655492357, 0],
     [2.8971530571054935, -6.359448489975075, 4.3622954328695815, 0],
     [5.325864828439257, -11.748883564062828, 7.4955393428898365, -0.09249506636175525, 0],
     [5.86145544294642, -12.92096931784711, 8.159367898576159, -0.071584973281401,
      -0.028269050394068383, 0]],
    [0.09646076681806523, 0.01, 0.4798896504144996, 1.379008574103742, -3.290069515436081,
     2.324710524099774])
# Verner's efficient method of order 6. Its large coefficients put its rounding near 42 bits.
VERNER = (
    [[0], [0.06, 0], [0.019239962962962962, 0.07669337037037037, 0], [0.035975, 0, 0.107925, 0],
     [1.3186834152331484, 0, -5.042058063628562, 4.220674648395414, 0],
     [-41.872591664327516, 0, 159.4325621631375, -122.11921356501003, 5.531743066200054, 0],
     [-54.430156935316504, 0, 207.06725136501848, -158.61081378459, 6.991816585950242,
      -0.018597231062203234, 0],
     [-54.66374178728198, 0, 207.95280625538936, -159.2889574744995, 7.018743740796944,
      -0.018338785905045722, -0.0005119484997882099, 0]],
    [0.03438957868357036, 0, 0, 0.2582624555633503, 0.4209371189673537, 4.40539646966931,
     -176.48311902429865, 172.36413340141507])


def dot(weights, values):
    return sum(w * v for w, v in zip(weights, values))


def stage(problem, t, y, weight):
    """The k with k = g(t, y + weight k), by Newton's method."""
    k = 0.0
    for _ in range(50):
        z = y + weight * k
        change = (problem.g(t, z) - k) / (1 - weight * problem.g_dy(t, z))
        k += change
        if weight == 0 or abs(change) < 1e-12:
            return k
    raise ArithmeticError("Newton's method did not converge")


def runge_kutta(rows, weights, nodes=None):
    """The last number of each row is on the diagonal."""
    def step(problem, t, y, h, past):
        ks = []
        for row, node in zip(rows, nodes or map(sum, rows)):
            ks.append(stage(problem, t + node * h, y + h * dot(row, ks), h * row[-1]))
        return y + h * dot(weights, ks)
    return step


def adams_bashforth(starter):
    def step(problem, t, y, h, past):
        past.insert(0, problem.g(t, y))
        if len(past) < 4:
            return runge_kutta(*starter)(problem, t, y, h, past)
        return y + h / 24 * dot([55, -59, 37, -9], past)
    return step


def gauss(iterations):
    """Gauss-Legendre with two stages, and so many Newton iterations from 0."""
    r = 3**0.5 / 6

    def step(problem, t, y, h, past):
        k1 = k2 = 0.0
        for _ in range(iterations):
            first = t + (0.5 - r) * h, y + h * (k1 / 4 + (0.25 - r) * k2)
            second = t + (0.5 + r) * h, y + h * ((0.25 + r) * k1 + k2 / 4)
            f1, f2 = problem.g(*first) - k1, problem.g(*second) - k2
            j1, j2 = h * problem.g_dy(*first), h * problem.g_dy(*second)
            a, b, c, d = 1 - j1 / 4, -j1 * (0.25 - r), -j2 * (0.25 + r), 1 - j2 / 4
            k1 += (d * f1 - b * f2) / (a * d - b * c)
            k2 += (a * f2 - c * f1) / (a * d - b * c)
        return y + h * (k1 + k2) / 2
    return step


def rosenbrock(share_of_dt):
    def step(problem, t, y, h, past):
        slope = problem.g(t, y) + share_of_dt * h / 2 * problem.g_dt(t, y)
        return y + h * slope / (1 - h / 2 * problem.g_dy(t, y))
    return step


def skips_first_step(problem, t, y, h, past):
    return runge_kutta(*RK4)(problem, t, y, h, past) if t > 0 else y


def in_equal_steps(step):
    def solve(problem, steps):
        t, y, past = 0.0, 0.0, []
        for stop in problem.times:
            h = (stop - t) / steps
            for k in range(steps):
                y = step(problem, t + k * h, y, h, past)
            t = stop
            yield y
    return solve


def adaptive(share_of_estimate):
    """Bogacki and Shampine's pair of the orders 3 and 2."""
    def solve(problem, tolerance):
        t, y, h = 0.0, 0.0, 0.01
        for stop in problem.times:
            while t < stop:
                end = min(t + h, stop)
                dt = end - t
                k1 = problem.g(t, y)
                k2 = problem.g(t + dt / 2, y + dt / 2 * k1)
                k3 = problem.g(t + dt * 3 / 4, y + dt * 3 / 4 * k2)
                high = y + dt * (2 * k1 + 3 * k2 + 4 * k3) / 9
                low = y + dt * (7 * k1 + 6 * k2 + 8 * k3 + 3 * problem.g(end, high)) / 24
                excess = share_of_estimate * abs(high - low) / max(tolerance, 1e-9) + 1e-9
                h = dt * min(2, max(0.2, 0.8 * excess ** (-1 / 3)))
                if excess <= 1:
                    t, y = end, high
            yield y
    return solve


# Each name has the order that the method claims, and its step.
RIGHT = {"euler": (1, runge_kutta(*EULER)), "rk4": (4, runge_kutta(*RK4)),
         "crouzeix": (4, runge_kutta(*CROUZEIX)), "tsitouras": (5, runge_kutta(*TSITOURAS)),
         "verner": (6, runge_kutta(*VERNER)), "adams": (4, adams_bashforth(RK4)),
         "gauss": (4, gauss(8)), "rosenbrock": (2, rosenbrock(1))}
WRONG = {"wrong-stage": (4, runge_kutta([*RK4[0][:3], [0, 1, 0, 0]], RK4[1])),
         "wrong-node": (4, runge_kutta(*RK4, nodes=[0, 0.4, 0.5, 1])),
         "wrong-weight": (4, runge_kutta(RK4[0], [1 / 3, 1 / 6, 1 / 3, 1 / 6])),
         "one-time": (4, runge_kutta(*RK4, nodes=[0, 0, 0, 0])),
         "skips-first-step": (4, skips_first_step), "euler-start": (4, adams_bashforth(EULER)),
         "one-newton-iteration": (4, gauss(1)), "no-dt": (2, rosenbrock(0)),
         "claims-too-much": (6, runge_kutta(*TSITOURAS))}


def main():
    import problem
    name, setting = sys.argv[1:]
    problem.times = [float(line) for line in Path("times.txt").read_text().split()]
    if name == "adaptive":
        values = adaptive(1)(problem, float(setting))
    else:
        values = in_equal_steps((RIGHT | WRONG)[name][1])(problem, int(setting))
    for t, y in zip(problem.times, values):
        print(t, y)


if __name__ == "__main__":
    main()
