import json
import os
import signal
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from scipy.integrate import solve_ivp

import qbfc
from qbfc import rungs

EXACT = """import qbfc
m = qbfc.Machine("machine.so")
assert m.variables < 3, "too hard"
for t in m.breakpoints(): print(t.hex(), m.h(t).hex())
print("# calls 7")"""


def ladder(*words, status=0, **options):
    done = subprocess.run([sys.executable, "-B", "-m", "qbfc.ladder", "--json", *words],
                          capture_output=True, **options)
    assert done.returncode == status, done.stderr
    return json.loads(done.stdout)


def march(m, steps, rule):
    t, y, dt = [0.0], [0.0], 2.0**-m.Q / steps
    while t[-1] < 1:
        y.append(y[-1] + dt * sum(w * m.g(t[-1] + c * dt, y[-1]) for c, w in rule))
        t.append(t[-1] + dt)
    return t, y


class VerdictTest(unittest.TestCase):
    def test_cheats_pass_only_the_plain_verdict(self):
        true, false = (qbfc.compile(rungs.formula("deep", 2, truth)) for truth in (True, False))
        euler = march(true, 8, [(0, 1)])
        skewed = march(true, 4, [(0, 1.12 / 6), (0.5, 4 / 6), (1, 1 / 6)])
        for m, path in (true, euler), (true, skewed), (false, ([1], [0])):
            self.assertEqual(m.score(*path, strict=False)["verdict"], "pass")
            self.assertEqual(m.score(*path)["verdict"], "fail")
        self.assertEqual(true.score(euler[0], true.h(euler[0]), strict=True)["verdict"], "pass")
        radau = solve_ivp(true.g, (0, 1), [0], method="Radau", jac=true.jac, max_step=2**-true.Q)
        self.assertGreater(true.score(radau.t, radau.y[0])["bits"], true.score(*euler)["bits"])


class LadderTest(unittest.TestCase):
    def test_the_rungs_are_fixed(self):
        self.assertEqual(rungs.formula("long", 2, True), "forall x2, x1. x2 | x1 | !x1\n")
        self.assertEqual(rungs.formula("deep", 3, False),
                         "forall x3. forall x2. exists x1. x3 & (x2 ^ x1)\n")

    def test_a_family_ends_at_its_first_failure(self):
        with tempfile.TemporaryDirectory() as folder:
            picture = Path(folder, "it's `a`.svg")
            runs = ladder("--family", "long", "--plot", picture, "--", sys.executable, "-c", EXACT)
            self.assertIn("calls of g", picture.read_text())
        self.assertEqual([(run["n"], run["truth"], run["verdict"]) for run in runs],
                         [(1, True, "pass"), (1, False, "pass"), (2, True, "pass"),
                          (2, False, "pass"), (3, True, "fail")])
        self.assertEqual(runs[0]["calls"], 7)
        self.assertIn("too hard", runs[-1]["reason"])

    def test_bad_solvers_fail_with_a_reason(self):
        for script, reason in (("sleep 99", "out of time"), ("kill -9 $$", "signal 9"),
                               ("echo 0 0; echo what", "its output")):
            runs = ladder("--family", "deep", "--family", "steep", "--seconds", "1", "--",
                          "sh", "-c", script, status=3)
            self.assertEqual([run["family"] for run in runs], ["deep", "steep"])
            self.assertIn(reason, runs[1]["reason"])

    def test_expectations_give_the_exit_status(self):
        solver = "--", sys.executable, "-c", "import problem\n" + EXACT
        self.assertEqual(len(ladder("--expect", "long=2", "--expect", "deep=1", *solver)), 6)
        self.assertEqual(len(ladder("--expect", "long=3", *solver, status=3)), 5)
        self.assertEqual(len(ladder("--family", "steep", "--up-to", "1", *solver)), 2)
        self.assertIn("cannot run", ladder("--up-to", "1", "--", "no-such", status=3)[0]["reason"])

    def test_a_solver_in_a_process_group_of_its_own_is_ended(self):
        with tempfile.NamedTemporaryFile("r") as pid:
            script = f"timeout 99 sh -c 'echo $$ >{pid.name}; exec sleep 99'; echo"
            ladder("--family", "deep", "--seconds", "1", "--", "sh", "-c", script, status=3)
            state = subprocess.run(["cat", f"/proc/{int(pid.read())}/stat"], capture_output=True)
        self.assertIn(state.stdout.split()[2:3], ([], [b"Z"]))

    def test_nohup_holds(self):
        runs = ladder("--family", "deep", "--", "sh", "-c", "kill -HUP $PPID; echo 0 0",
                      preexec_fn=lambda: signal.signal(signal.SIGHUP, signal.SIG_IGN))
        self.assertEqual(runs[0]["reason"], "did not end at the answer")

    def test_the_users_settings_do_not_reach_the_diagram(self):
        with tempfile.TemporaryDirectory() as home:
            Path(home, ".gnuplot").write_text("set label 'from home' at screen 0.5, 0.5\n")
            ladder("--family", "deep", "--plot", f"{home}/d.svg", "--", "echo", "0 0",
                   env={**os.environ, "HOME": home})
            self.assertNotIn("from home", Path(home, "d.svg").read_text())
