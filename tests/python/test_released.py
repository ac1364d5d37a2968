"""Programs written against earlier releases of the package print what they did then."""
import os
import pickle
import subprocess
import sys
import unittest
from fractions import Fraction
from pathlib import Path

import numpy

from qbfc import tools

ROOT = Path(__file__).resolve().parents[2]
PICKLES = """import pickle, sys, qbfc
assert qbfc.__version__ == "1.1.0"
m = qbfc.compile("exists x2. forall x1. x1 | x2")
m.g(0.5, 0.0)
pickle.dump(m, sys.stdout.buffer)"""
RELEASED = ROOT / "tests" / "compat" / "released"


def stored_machine():
    """A pickle holds machine code, so its release makes it here, from the history.

    That release is built only once, beside the qbfc that is under test."""
    old = Path(tools.compiler()).with_name("release-1.1.0")
    environment = {"PATH": f"{old}/build:{os.environ['PATH']}",
                   "PYTHONPATH": f"{old}/runtime/python"}
    if not (old / "Makefile").exists():
        archive = subprocess.run(["git", "-C", ROOT, "archive", "d31f20d"], capture_output=True)
        if archive.returncode != 0 and not (ROOT / ".git" / "objects").exists():
            raise unittest.SkipTest("this copy has no history")
        old.mkdir(exist_ok=True)
        subprocess.run(["tar", "-xC", old], input=archive.stdout, check=True)
    subprocess.run(["make", "-sj2", "-C", old, "CFLAGS=-O0"], env=environment, check=True)
    return pickle.loads(subprocess.check_output([sys.executable, "-Bc", PICKLES], env=environment))


class Released(unittest.TestCase):
    def test_clients(self):
        clients = sorted(RELEASED.glob("*/client.py"))
        self.assertTrue(clients)
        for client in clients:
            with self.subTest(client.parent.name):
                printed = subprocess.check_output([sys.executable, "-B", client], text=True)
                self.assertEqual(printed, client.with_name("client.py.txt").read_text())

    def test_a_pickle_of_format_1(self):
        m = stored_machine()
        self.assertEqual((m.calls, m.rho, m.h(1), m.decide()), (1, 30, 2**-30, True))
        t = numpy.linspace(0, 1, 129)
        self.assertEqual(m.g(t, 0)[14], float(m.g(Fraction(7, 64), 0, bits=53)))
        self.assertEqual(m.g_dt(t, 0)[13], m.g_dt(13 / 128, 0))
        self.assertEqual([m.score([1], [2**-30], strict)["verdict"] for strict in (True, False)],
                         ["fail", "pass"])
        self.assertEqual((m.g_oracle(16, 7 / 64, 0), m.h_oracle(33, lambda k: 2**k)), (3217, 8))
        self.assertEqual(pickle.loads(pickle.dumps(m)).h(1), 2**-30)
