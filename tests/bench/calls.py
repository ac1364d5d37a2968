"""The package's calls on the paper's example near h, as rows of the benchmark's table."""

import os
import timeit

import mpmath
import numpy

import qbfc

m = qbfc.compile("exists x2. forall x1. x1 | x2")
t, y = 12.3 / 32, numpy.array([m.h(12.3 / 32)])
ts = numpy.linspace(0, 1, 10000)
ys = m.h(ts)
mpmath.mp.prec = 200
long_t, long_y, theta = mpmath.mpf(123) / 320, mpmath.mpf(y[0]), mpmath.mpf(3) / 10


def race(what, ours, beside, theirs, calls):
    rounds = 1 if os.environ.get("BENCH_QUICK") else 30
    times = [[timeit.timeit(f, number=calls) for f in (ours, theirs)] for _ in range(rounds)]
    a, b = (min(column) / calls * 1e6 for column in zip(*times))
    print(f"| {what} | {a:.3g} µs | {beside} | {b:.3g} µs | {a / b:.3g} |")


race("`m.g(t, y)`, as SciPy calls it", lambda: m.g(t, y),
     "`numpy.sin(t + y)`", lambda: numpy.sin(t + y), 3000)
race("`m.jac(t, y)`", lambda: m.jac(t, y), "`numpy.sin(t + y)`", lambda: numpy.sin(t + y), 3000)
race("`m.g_dy` on 10,000 points", lambda: m.g_dy(ts, ys), "`m.g`", lambda: m.g(ts, ys), 20)
race("`m.g(t, y, bits=200)`", lambda: m.g(long_t, long_y, bits=200),
     "`mpmath.sinpi`", lambda: mpmath.sinpi(theta), 500)
