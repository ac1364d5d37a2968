"""A program written against the Python package of release 1.1.0."""
import pickle
from fractions import Fraction

import qbfc

m = qbfc.compile("exists x2. forall x1. x1 | x2")
t, y = 12.25 / 32, 1.5 / 1024
print(m.Q, m.info["rho"], m.decide(), list(m.breakpoints(0.9)), m.next_breakpoint(t))
print("%.10e " * 5 % (m.g(t, y), m.g_dy(t, y), m.g_dt(t, y), m.jac(t, [y])[0][0], m.h(t)))
print(m.g(Fraction(7, 64), Fraction(0), bits=70), m.h(Fraction(1), bits=70))
print(["%.6e" % end for end in m.enclose(t, t, y, y)])
print(m.score([0, 1], [0, 2.0**-30], strict=False)["verdict"],
      m.score([1], [0], strict=True)["verdict"])
print(pickle.loads(pickle.dumps(m)).h(1.0), m.calls > 0)
print(qbfc.compile("exists a b. a | b", construction="count", smooth=True).decide())
try:
    qbfc.compile("exists x. x |")
except qbfc.Error:
    print("refused")
