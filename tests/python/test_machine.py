import math
import pickle
import tempfile
import unittest
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import gmpy2
import mpmath
import numpy

import qbfc
from qbfc import tools

ROOT = Path(__file__).resolve().parents[2]
PAPER = "exists x2. forall x1. x1 | x2"


def build(formula, path):
    tools.run(["qbfc", "-o", f"{path}.c"], formula)
    tools.link([Path(f"{path}.c")], path)


def fraction(x):
    return (-1 if x < 0 else 1) * Fraction(int(x.man)) * Fraction(2) ** int(x.exp)


class MachineTest(unittest.TestCase):
    """In column 3 of the paper's example, g = (pi/64) sin(pi theta)."""

    @classmethod
    def setUpClass(cls):
        cls.m = qbfc.compile(PAPER)

    def test_floats_and_arrays(self):
        theta = numpy.array([[0.25], [0.5]])
        t, y = (3 + theta) / 32, numpy.zeros(3)
        wanted = numpy.pi / 64 * numpy.sin(numpy.pi * theta) + y
        numpy.testing.assert_allclose(self.m.g(t, y), wanted, rtol=1e-15)
        numpy.testing.assert_allclose(self.m.g(t.tolist(), [0, 0, 0]), wanted, rtol=1e-15)
        self.assertAlmostEqual(self.m.g_dt(13 / 128, 0), math.pi**2 / 2 * math.sqrt(0.5), 12)
        self.assertEqual(self.m.h([0, 1]), [0, 2**-30])
        self.assertEqual(self.m.g(numpy.float32(7 / 64), 0), self.m.g(7 / 64, 0.0))

    def test_exact_numbers_come_back_in_kind(self):
        with mpmath.workprec(200):
            pi = +mpmath.pi
        wanted = fraction(pi) / 64
        self.assertEqual(fraction(self.m.g(mpmath.mpf(7) / 64, 0, bits=200)), wanted)
        for t in Fraction(7, 64), Decimal("0.109375"), gmpy2.mpq(7, 64), gmpy2.mpfr(7 / 64):
            got = self.m.g(t, 0, bits=200)
            self.assertIs(type(got), type(t))
            self.assertEqual(gmpy2.mpq(Fraction(got) if isinstance(got, Decimal) else got), wanted)
        self.assertEqual(self.m.g(Fraction(19, 192), 0, bits=200), wanted / 2)
        self.assertEqual(self.m.h(Fraction(10, 96), bits=200), Fraction(1, 4096))
        lo, hi = self.m.enclose(Fraction(3, 32), Fraction(4, 32), 0, 0)
        self.assertTrue(lo == 0 and wanted < hi < wanted * Fraction(1001, 1000))

    def test_nothing_is_rounded_in_silence(self):
        for t in Fraction(1, 3), 2**60 + 1, [Decimal("0.1")], numpy.array([2**60 + 1]):
            self.assertRaises(ValueError, self.m.g, t, 0)
        self.assertRaises(ValueError, self.m.h, mpmath.mpf(2) ** -2000)

    def test_commands(self):
        self.assertIs(self.m.decide(method="cell"), True)
        self.assertEqual(qbfc.compile(PAPER, construction="count").decide(), 3)
        self.assertIs(qbfc.compile(["a", "a & !a"], construction="tally").decide(1), False)
        self.assertEqual(self.m.info["rho"], 30)
        self.assertEqual(list(self.m.breakpoints()), [i / 32 for i in range(33)])

    def test_errors_and_warnings(self):
        self.assertRaisesRegex(qbfc.Error, ":1:.*error", qbfc.compile, "exists x. x &")
        self.assertRaises(qbfc.Error, qbfc.Machine, ROOT / "README.md")
        self.assertRaisesRegex(qbfc.Error, "'x1'", qbfc.compile, "forall x1. x1 | xl")
        self.assertWarnsRegex(UserWarning, "xl", qbfc.compile, "forall x1. x1 | xl", relaxed=True)

    def test_a_file_name_is_no_formula(self):
        for name in "no.qdimacs", "NO.CNF.gz", str(ROOT / "LICENSE"):
            self.assertRaisesRegex(qbfc.Error, "Path", qbfc.compile, name)
        self.assertIs(qbfc.compile("a.b").decide(), True)

    def test_score_judges_the_whole_path(self):
        t = numpy.linspace(0, 1, 129)
        off = self.m.h(t) * numpy.where(t < 1, 1.12, 1)
        self.assertEqual(self.m.score(t, self.m.h(t))["verdict"], "pass")
        self.assertIn("too far", self.m.score(t, off)["failure"])
        self.assertEqual(self.m.score(t, off, strict=False)["verdict"], "pass")

    def test_files(self):
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "m.so")
            build(PAPER, path)
            first = qbfc.Machine(path)
            build("forall x. x", path)
            self.assertEqual(qbfc.Machine(path).h(1), 0)
        self.assertEqual(pickle.loads(pickle.dumps(first)).h(1), 2**-30)
