import json
import subprocess
import sys
import tempfile
import unittest
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from xml.etree import ElementTree

from qbfc import refine

METHODS = Path(__file__).resolve().parents[1] / "programs" / "methods.c"
# The method, what is swept, the order that it claims, and whether it has that.
CLAIMS = [("classical", "{steps}", 4, True), ("wrong-stage", "{steps}", 4, False),
          ("wrong-node", "{steps}", 4, False), ("wrong-weight", "{steps}", 4, False),
          ("one-time", "{steps}", 4, False), ("pair", "{steps}", 3, True),
          ("low-row", "{steps}", 3, False), ("midpoint", "{steps}", 2, True),
          ("unsolved-midpoint", "{steps}", 2, False), ("rosenbrock", "{steps}", 2, True),
          ("no-dt", "{steps}", 2, False), ("pair", "{tol}", 3, True),
          ("wrong-estimate", "{tol}", 3, False), ("wrong-dense", "{tol}", 3, False)]


def sweep(*words):
    return subprocess.run([sys.executable, "-B", "-m", "qbfc.sweep", *map(str, words)],
                          capture_output=True, text=True)


class SweepTest(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        store = tempfile.TemporaryDirectory()
        cls.addClassCleanup(store.cleanup)
        cls.store = Path(store.name)
        cls.methods = cls.store / "methods"
        subprocess.run(["cc", "-O2", "-I.", METHODS, "./portable.so", "-lm", "-o", cls.methods],
                       cwd=refine.build(cls.store).folder, check=True)

    def test_right_methods_pass_and_broken_ones_fail(self):
        def judge(claim):
            return sweep("--expect-order", claim[2], "--", self.methods, *claim[:2])
        with ThreadPoolExecutor(2) as pool:
            for claim, done in zip(CLAIMS, pool.map(judge, CLAIMS)):
                with self.subTest(claim):
                    self.assertEqual(done.returncode, 0 if claim[3] else 3, done.stdout)
                    self.assertEqual("the order must be" in done.stderr, not claim[3])

    def test_another_formula_with_the_smooth_step(self):
        formula, picture = self.store / "f.qbf", self.store / "it's ''.svg"
        formula.write_text("forall a. exists b. a ^ b")
        done = sweep("--formula", formula, "--smooth", "--json", "--plot", picture,
                     "--expect-bits", 43, "--", "sh", "-c", "$0 pair {steps} # ]]>", self.methods)
        self.assertEqual(done.returncode, 3)
        self.assertIn("not 43", done.stderr)
        self.assertAlmostEqual(json.loads(done.stdout)["order"], 3, delta=0.2)
        self.assertIn("# ]]>", "".join(ElementTree.parse(picture).getroot().itertext()))

    def test_a_bad_run_shows_its_reason_and_the_others_go_on(self):
        right = f"{self.methods} classical {{steps}}"
        script = (f"case {{steps}} in 1) kill -9 $$;; 2) sleep 99;; 4) {right} | sed 3d;; "
                  f"8) {right}; echo 0.5 nan;; *) {right};; esac")
        found = json.loads(sweep("--json", "--seconds", 2, "--", "sh", "-c", script).stdout)
        self.assertEqual([run["reason"] for run in found["runs"][:5]], [
            "killed by signal 9", "out of time", "it printed no line 't y' for t = 0.046875",
            "y is not finite at t = 0.5", None])
        self.assertAlmostEqual(found["order"], 4, delta=0.2)

    def test_exit_statuses(self):
        self.assertEqual(sweep("--", "no-such-solver", "{tol}").returncode, 3)
        self.assertEqual(sweep("--", "true").returncode, 2)
        self.assertEqual(sweep("--", "echo", "{steps}", "{tol}").returncode, 2)
        self.assertEqual(sweep("--formula", "no-such-file", "--", "echo", "{tol}").returncode, 1)
