"""The oracle machines in Python and in serve, against the separate model, and the reduction."""

import ctypes
import functools
import gc
import math
import os
import pickle
import random
import signal
import subprocess
import sys
import tempfile
import unittest
from fractions import Fraction
from pathlib import Path
from unittest import mock

import mpmath

import qbfc
from qbfc import machine, tools

ROOT = Path(__file__).resolve().parents[2]
PAPER = "exists x2. forall x1. x1 | x2"
DRAW = random.Random(33)
ROUNDINGS = [math.floor, math.ceil, lambda x: DRAW.choice([math.floor, math.ceil])(x)]


def name(x, rounding):
    return lambda m: rounding(x * 2**m)


def converse(server, request, names):
    """The last reply of serve to a request for an oracle machine."""
    line = request
    while True:
        print(line, file=server.stdin, flush=True)
        word, rest = server.stdout.readline().rstrip("\n").split(" ", 1)
        if word not in names:
            return word, rest
        answer = names[word](int(rest))
        line = f"{answer < 0:d}{abs(answer):b}"


class ModelTest(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        folder = tempfile.TemporaryDirectory()
        cls.addClassCleanup(folder.cleanup)
        build = Path(tools.compiler()).parent
        printed = subprocess.check_output([build / "tests" / "specimen_values"], text=True,
                                          env={**os.environ, "QBFC_BUILD": str(build)})
        cls.specimens = []
        for i, part in enumerate(printed.split("machine ")[1:]):
            source, *lines = part.splitlines()
            library = Path(folder.name, f"{i}.so")
            with mock.patch.dict(os.environ, CFLAGS="-O0"):
                tools.link([Path(source), ROOT / "tests/support/custom_table.c"], library)
            values = [(of, int(m), Fraction(t), Fraction(y), (int(floor), int(ceiling)))
                      for of, m, t, y, floor, ceiling in map(str.split, lines)]
            cls.specimens.append((library, values))

    def test_python(self):
        constructions = set()
        for library, values in self.specimens:
            f = qbfc.Machine(library)
            constructions.add(f.info["construction"])
            for of, m, t, y, allowed in values:
                for names in [(t, y)] + [(name(t, each), name(y, each)) for each in ROUNDINGS]:
                    got = f.g_oracle(m, *names) if of == "g" else f.h_oracle(m, names[0])
                    self.assertIn(got, allowed, (f.info, of, m, t, y))
        self.assertEqual(len(constructions), 8)

    def test_serve(self):
        for library, values in self.specimens:
            command = [sys.executable, "-IS", "-c", machine._MAIN, library, "serve"]
            with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                                  text=True) as server:
                for of, m, t, y, allowed in values:
                    for rounding in ROUNDINGS:
                        names = {"t": name(t, rounding), "y": name(y, rounding)}
                        word, answer = converse(server, f"oracle {m} --of {of}", names)
                        self.assertEqual(word, "=", answer)
                        got = int(answer[1:], 2) * (-1 if answer[0] == "1" else 1)
                        self.assertIn(got, allowed, (library, of, m, t, y))


class NamesTest(unittest.TestCase):
    """At t = 7/64, the paper's example has g = pi/64."""

    @classmethod
    def setUpClass(cls):
        cls.m = qbfc.compile(PAPER)

    def test_an_exact_number_is_its_own_name(self):
        for t in 7 / 64, Fraction(7, 64), mpmath.mpf(7) / 64:
            self.assertEqual(self.m.g_oracle(16, t, 0), 3217)
        self.assertEqual(self.m.g_oracle(16, 7 / 64, mpmath.mpf(2) ** -5000000000), 3217)
        self.assertEqual(pickle.loads(pickle.dumps(self.m)).h_oracle(33, 1), 8)

    def test_bad_arguments(self):
        self.assertRaises(ValueError, self.m.g_oracle, -1, 0, 0)
        self.assertRaises(ValueError, self.m.h_oracle, 2**64, 0)
        self.assertRaises(ValueError, self.m.g_oracle, 1, math.nan, 0)
        self.assertRaises(TypeError, self.m.g_oracle, 1, lambda m: 0.5, 0)
        self.assertRaises(qbfc.Error, self.m.h_oracle, 2**40, 1)

    def test_an_exception_in_a_name_reaches_the_caller(self):
        for kind in KeyError, StopIteration, SystemExit:
            def fail(m):
                raise kind
            self.assertRaises(kind, self.m.g_oracle, 5, 0.5, fail)
            self.assertRaises(kind, self.m.h_oracle, 5, fail)
        self.assertRaises(KeyboardInterrupt, self.m.h_oracle, 5,
                          lambda m: signal.raise_signal(signal.SIGINT))

    def test_a_name_may_ask_the_machine(self):
        h = functools.partial(self.m.h_oracle, t=Fraction(25, 64))
        self.assertEqual(self.m.g_oracle(26, Fraction(25, 64), h), 3217)

    def test_nothing_leaks(self):
        class Usage(ctypes.Structure):
            _fields_ = [("counts", ctypes.c_size_t * 10)]
        mallinfo = ctypes.CFUNCTYPE(Usage)(("mallinfo2", ctypes.CDLL(None)))

        def bytes_in_use_after_calls():
            for _ in range(200):
                self.m.g_oracle(4000, 7 / 64, 0)
                self.assertRaises(ZeroDivisionError, self.m.g_oracle, 4000, 0.1, lambda m: 1 // 0)
            gc.collect()
            return mallinfo().counts[7]
        before = bytes_in_use_after_calls()
        self.assertLess(bytes_in_use_after_calls() - before, 20000)


class ReductionTest(unittest.TestCase):
    def test_every_construction_decides_around_its_own_h(self):
        def code(formula, *options):
            return tools.run([tools.compiler(), "--emit", "code", *options], formula)[0].strip()
        even = (ROOT / "examples/even.tm").read_text()
        words = [code(even, "--input", word, "--space", "3") for word in ("11", "1")]
        for formula, options, answers in [
                (PAPER, {}, {None: True}),
                ("forall a b. a", {"construction": "blockwise"}, {None: False}),
                (PAPER, {"construction": "count"}, {None: 3}),
                (PAPER, {"construction": "amplified"}, {None: True}),
                (PAPER, {"construction": "tally"}, {None: True}),
                (["a", "a & !a", "b"], {"construction": "tally"}, {0: True, 1: False, 2: True}),
                (even, {"construction": "tally", "input": 1, "space": "k+1"}, {2: True, 3: False}),
                ([], {"construction": "universal"}, {code(PAPER): True, code("false"): False}),
                ([], {"construction": "universal", "of": "count"}, {code(PAPER): 3}),
                ([], {"construction": "expspace"}, dict(zip(words, (True, False))))]:
            f = qbfc.compile(formula, **options)
            for question, wanted in answers.items():
                got = f.decide(question, solution=f.h_oracle)
                self.assertEqual((got, type(got)), (wanted, type(wanted)), options)

    def test_a_custom_table(self):
        with tempfile.TemporaryDirectory() as folder:
            source, library = Path(folder, "f.c"), Path(folder, "f.so")
            tools.run([tools.compiler(), "--construction=custom", "--rows=9", "--log2-columns=4",
                       "-o", str(source)])
            with mock.patch.dict(os.environ, CFLAGS="-DFIRST=255U -DSECOND=1U"):
                tools.link([source, ROOT / "examples/adder.c"], library)
            f = qbfc.Machine(library)
        self.assertEqual(repr(f.decide(solution=f.h_oracle)), "1")

    def test_only_the_solution_is_asked(self):
        f = qbfc.compile(PAPER)
        solution = mock.Mock(return_value=0)
        self.assertIs(f.decide(solution=solution), False)
        solution.assert_called_once_with(30, 1)
        self.assertIsInstance(solution.call_args.args[1], Fraction)
        self.assertRaisesRegex(qbfc.Error, "neither", f.decide, solution=lambda m, t: 2)
        self.assertRaises(TypeError, f.decide, solution=solution, method="cell")
        two = qbfc.compile(["a", "b"], construction="tally")
        self.assertRaisesRegex(qbfc.Error, "question", two.decide, solution=solution)
