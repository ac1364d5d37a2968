"""What machines do to the Python process that loads them."""

import gc
import os
import pickle
import signal
import subprocess
import sys
import tempfile
import threading
import unittest
from fractions import Fraction
from pathlib import Path
from unittest import mock

import numpy
from scipy.integrate import odeint, solve_ivp

import qbfc

PAPER = "exists x2. forall x1. x1 | x2"
MANY = """import ctypes, pickle, sys
saved = sys.stdin.buffer.read()
machines = [pickle.loads(saved) for _ in range(1030)]
assert len({m.g(7 / 64, 0, bits=600) for m in machines}) == 1
sys.exit(ctypes.CDLL(None).pthread_key_create(ctypes.byref(ctypes.c_uint()), None))"""
KILLED = """import os, pickle, sys
m = pickle.load(sys.stdin.buffer)
assert m.decide()
os.kill(os.getpid(), 9)"""


class ProcessTest(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.m = qbfc.compile(PAPER, smooth=True)

    def status(self, script, **environment):
        return subprocess.run([sys.executable, "-B", "-c", script], input=pickle.dumps(self.m),
                              env={**os.environ, **environment}).returncode

    def test_bits_of_other_types(self):
        t = Fraction(1, 9)
        for call in (lambda bits: self.m.g(t, 0, bits), lambda bits: self.m.h(t, bits),
                     lambda bits: self.m.enclose(t, t, 0, 0, bits),
                     lambda bits: self.m.g_dyadic((7, -6), (0, 0), bits)):
            self.assertRaises(TypeError, call, 100.0)
            self.assertRaises(ValueError, call, 0)
            self.assertEqual(call(numpy.int64(70)), call(70))

    def test_a_thousand_machines_leave_thread_keys(self):
        self.assertEqual(self.status(MANY), 0)

    def test_a_dropped_machine_is_unloaded(self):
        def mapped():
            gc.collect()
            return Path("/proc/self/maps").read_text().count("/qbfc-")
        before, copy = mapped(), pickle.loads(pickle.dumps(self.m))
        self.assertGreater(mapped(), before)
        del copy
        self.assertEqual(mapped(), before)

    def test_a_killed_process_leaves_no_file(self):
        with tempfile.TemporaryDirectory() as folder:
            self.assertEqual(self.status(KILLED, TMPDIR=folder), -9)
            self.assertEqual(os.listdir(folder), [])

    def test_a_folder_that_is_mounted_noexec_is_named(self):
        with mock.patch("ctypes.CDLL", side_effect=OSError("failed to map segment")), \
                mock.patch("os.statvfs", return_value=mock.Mock(f_flag=os.ST_NOEXEC)):
            self.assertRaisesRegex(qbfc.Error, "noexec.*TMPDIR", qbfc.compile, PAPER)

    def test_ctrl_c_stops_h(self):
        names = [f"x{i}" for i in range(60)]
        m = qbfc.compile(f"forall {' '.join(names)}. "
                         f"({' ^ '.join(names)}) | !({' ^ '.join(reversed(names))})", log2_B=5)
        self.addCleanup(signal.signal, signal.SIGINT,
                        signal.signal(signal.SIGINT, signal.default_int_handler))
        for bits in None, 53:
            threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT)).start()
            self.assertRaises(KeyboardInterrupt, m.h, 1, bits)
        self.assertEqual(m.h(0), 0)

    def test_score_takes_scipys_arrays(self):
        m, t = self.m, numpy.linspace(0, 1, 257)
        y = odeint(m.g, 0, t, tfirst=True, hmax=2**-m.Q / 8, rtol=1e-12, atol=1e-16)
        self.assertEqual(m.score(t, y)["verdict"], "pass")
        found = solve_ivp(m.g, (0, 1), [0], "DOP853", max_step=2**-m.Q / 8, rtol=1e-12, atol=1e-16)
        self.assertEqual(m.score(found.t, found.y)["verdict"], "pass")
        self.assertRaisesRegex(ValueError, "one row", m.score, t, numpy.zeros((257, 2)))

    def test_derivatives_on_arrays_are_those_on_floats(self):
        t, y = numpy.linspace(0, 1, 301), numpy.linspace(0, 2**-8, 301)
        for f in self.m.g_dy, self.m.g_dt:
            self.assertEqual(f(t, y).tolist(), list(map(f, t.tolist(), y.tolist())))
            self.assertTrue(f(t, y).any())

    def test_the_environment_reaches_the_compiler(self):
        for name in "CC", "CPPFLAGS", "CFLAGS", "LDFLAGS":
            with mock.patch.dict(os.environ, {name: "-no-such-flag"}):
                self.assertRaisesRegex(qbfc.Error, "no-such-flag", qbfc.compile, PAPER)

    def test_a_count_of_many_digits(self):
        formula = f"p cnf 15000 1\ne {' '.join(map(str, range(1, 15001)))} 0\n1 0\n"
        self.assertTrue(qbfc.compile(formula, construction="count").decide() == 1 << 14999)
