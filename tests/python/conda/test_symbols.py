"""JAX, CasADi, the array API and python-flint, which Debian lacks. `make test-jax` runs this."""

import unittest
import warnings
from fractions import Fraction

import array_api_strict
import casadi
import flint
import jax
import jax.experimental
import numpy
from languages import LONG, PAPER, SHORT, SHORT_T, SHORT_Y, LanguageTest, cases

import qbfc

jax.config.update("jax_enable_x64", True)
EDGES = [(t, y) for t in (-1e300, 0, 1e-300, 3 / 32, 3 / 32 + 1e-12, 0.5, 1 - 1e-16, 1, 1e300)
         for y in (-1e300, -1, 0, 2.0**-12 * (1 + 1e-9), 1, 1e300)]


def with_casadi(g):
    t, y = casadi.SX.sym("t"), casadi.SX.sym("y")
    value = g(t, y)
    f = casadi.Function("f", [t, y], [value, casadi.jacobian(value, t), casadi.jacobian(value, y)])
    return lambda ts, ys: [x.full().ravel() for x in f(ts[None, :], ys[None, :])]


def with_jax(g):
    def f(t, y):
        value, slopes = jax.value_and_grad(g, (0, 1))(t, y)
        return value, *slopes
    return jax.jit(jax.vmap(f))


class SymbolsTest(LanguageTest):
    def test_values_and_automatic_derivatives(self):
        for tool, chosen in (with_casadi, cases()), (with_jax, cases()[:9:2] + cases()[3:4]):
            for case in chosen:
                f = tool(qbfc.expression(case.formula, **case.options).g)
                values, in_t, in_y = (x.tolist() for x in f(*numpy.array(case.points).T))
                self.assert_follows(case, values)
                self.assert_slopes(case, in_t, in_y)

    def test_only_nan_gives_nan(self):
        for tool in with_casadi, with_jax:
            f = tool(qbfc.expression(PAPER, smooth=True).g)
            self.assertTrue(numpy.isfinite(f(*numpy.array(EDGES).T)).all())
            lost = numpy.array([[numpy.nan, 0.11, 2], [0, numpy.nan, numpy.nan]])
            self.assertTrue(numpy.isnan(f(*lost)[0]).all())

    def test_casadi_keeps_a_nan_beside_a_number(self):
        x = casadi.SX.sym("x")
        for formula in PAPER, "false":
            g = qbfc.expression(formula).g
            for value in g(3 / 64, x), g(7 / 64, x), g(0.0, x), g(2.0, x), g(x, 0.0):
                self.assertTrue(numpy.isnan(float(casadi.Function("f", [x], [value])(numpy.nan))))

    def test_32_bits_must_hold_rho_bits_and_cut_no_double(self):
        short, long = (qbfc.expression(formula, **options).g for formula, options in (SHORT, LONG))
        t = jax.numpy.float32(SHORT_T)
        self.assertAlmostEqual(float(short(t, SHORT_Y)) * 2**51, numpy.pi)
        with jax.experimental.disable_x64(), warnings.catch_warnings():
            warnings.simplefilter("ignore")
            self.assertEqual(short(t, t).dtype, numpy.float32)
            self.assertRaisesRegex(TypeError, "jax_enable_x64", long, t, t)
            for y in SHORT_Y, numpy.array([SHORT_Y]):
                self.assertRaisesRegex(TypeError, "jax_enable_x64", short, t, y)

    def test_the_array_api(self):
        xp = array_api_strict
        for case in cases():
            g = qbfc.expression(case.formula, **case.options).g
            values = g(*map(xp.asarray, zip(*case.points)))
            self.assertIs(values.__array_namespace__(), xp)
            self.assert_follows(case, map(float, values))
        g = qbfc.expression(PAPER).g
        self.assertAlmostEqual(float(g(xp.asarray(7 / 64), 0)), numpy.pi / 64)
        self.assertRaisesRegex(TypeError, "float64", g, *[xp.zeros(1, dtype=xp.float32)] * 2)

    def test_flint(self):
        m = qbfc.compile(PAPER)
        wanted = m.g(Fraction(7, 64), 0, bits=200)
        a, e = m.g(flint.arb(7) / 64, 0, bits=200).man_exp()
        self.assertEqual(int(a) * Fraction(2) ** int(e), wanted)
        self.assertEqual(m.h(flint.fmpq(10, 96), bits=99), flint.fmpq(1, 4096))
        self.assertRaises(ValueError, m.g, flint.arb(1) / 3, 0, bits=99)


if __name__ == "__main__":
    unittest.main()
