"""How the ladder and the sweep both treat a solver's command, and the files around it."""

import json
import os
import resource
import signal
import subprocess
import sys
import tempfile
import textwrap
import unittest
from pathlib import Path

# With these arguments, each tool makes few runs of a solver that fails.
TOOLS = {"sweep": [], "ladder": ["--family", "deep"]}


class TrialTest(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name).resolve()

    def run_tool(self, tool, *words, **options):
        return subprocess.run([sys.executable, "-B", "-m", f"qbfc.{tool}", "--json", *TOOLS[tool],
                               *words, "{steps}"], cwd=self.folder, capture_output=True, text=True,
                              **options)

    def assert_says(self, wanted, *command, **options):
        """The solver exits with 1, and the tool repeats its last line of errors."""
        for tool in TOOLS:
            found = json.loads(self.run_tool(tool, "--", *command, **options).stdout)
            runs = found["runs"] if tool == "sweep" else found
            self.assertEqual(runs[0]["reason"], f"exit status 1: {wanted}")

    def test_our_problem_py_comes_before_one_beside_the_script(self):
        (self.folder / "problem.py").write_text("def g(t, y): return 'stale'")
        (self.folder / "beside.py").write_text("WORD = 'found'")
        (self.folder / "solve.py").write_text(
            "import beside, problem; exit(f'{type(problem.g(0.5, 0.0)).__name__} {beside.WORD}')")
        self.assert_says("float found", sys.executable, "-B", "solve.py")

    def test_the_users_sitecustomize_still_runs(self):
        (self.folder / "sitecustomize.py").write_text("WORD = 'mine'")
        path = os.pathsep.join([str(self.folder), os.environ["PYTHONPATH"]])
        self.assert_says("mine", sys.executable, "-Bc", "import sitecustomize as s; exit(s.WORD)",
                         env={**os.environ, "PYTHONPATH": path})

    def test_a_julia_script_that_would_include_its_own_problem_is_refused(self):
        (self.folder / "solve.jl").write_text('include("problem.jl")')
        for tool in TOOLS:
            done = self.run_tool(tool, "--", "julia", "solve.jl")
            self.assertEqual(done.returncode, 1)
            self.assertIn('include(abspath("problem.jl"))', done.stderr)

    def test_files_and_folders_are_made_absolute(self):
        (self.folder / "d").mkdir()
        for name in "f", "info.json":
            (self.folder / name).touch()
        here = self.folder
        self.assert_says(f"{here}/f {here}/d --a={here}/f -b={here}/d --c= x=f info.json -m d",
                         "sh", "-c", 'echo "$0 $1 $2 $3 $4 $5 $6 $7 $8" >&2; exit 1',
                         "f", "d", "--a=f", "-b=d", "--c=", "x=f", "info.json", "-m", "d")

    def test_a_setting_is_never_taken_for_a_file(self):
        (self.folder / "1").touch()
        done = self.run_tool("sweep", "--", "sh", "-c", "echo $0 >&2; exit 1")
        self.assertEqual(json.loads(done.stdout)["runs"][0]["reason"], "exit status 1: 1")

    def test_the_solver_does_not_outlive_a_signal(self):
        pid = self.folder / "pid"
        for tool in TOOLS:
            for number in signal.SIGQUIT, signal.SIGUSR1, signal.SIGTERM:
                def prepare():
                    signal.signal(number, signal.SIG_DFL)
                    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
                script = f"echo $$ >{pid}; kill -{int(number)} $PPID; exec sleep 99"
                done = self.run_tool(tool, "--", "sh", "-c", script, preexec_fn=prepare)
                self.assertEqual(done.returncode, 128 + number)
                self.assertRaises(ProcessLookupError, os.kill, int(pid.read_text()), 0)

    def test_nor_one_that_comes_while_it_is_being_started(self):
        hurried = textwrap.dedent("""
            import os, pathlib, signal, subprocess, qbfc.sweep
            start = subprocess.Popen.__init__
            def start_and_signal(process, *arguments, **options):
                start(process, *arguments, **options)
                if "99" in process.args:
                    pathlib.Path("pid").write_text(str(process.pid))
                    os.kill(os.getpid(), signal.SIGTERM)
            subprocess.Popen.__init__ = start_and_signal
            qbfc.sweep.main()""")
        done = subprocess.run([sys.executable, "-B", "-c", hurried, "--", "sleep", "99", "{steps}"],
                              cwd=self.folder, stdout=subprocess.DEVNULL)
        self.assertEqual(done.returncode, 128 + signal.SIGTERM)
        self.assertRaises(ProcessLookupError, os.kill, int((self.folder / "pid").read_text()), 0)

    def test_a_picture_goes_through_a_named_pipe(self):
        pipe = self.folder / "p.svg"
        os.mkfifo(pipe)
        for tool in TOOLS:
            with subprocess.Popen(["timeout", "60", "cat", pipe], stdout=subprocess.PIPE) as reader:
                self.run_tool(tool, "--plot", "p.svg", "--", "true")
                self.assertTrue(pipe.is_fifo())
                self.assertIn(b"</svg>", reader.communicate()[0])
