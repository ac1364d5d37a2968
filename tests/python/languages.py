"""Random problems, and what the separate model says of them, for the tests of each language."""

import functools
import math
import random
import subprocess
import tempfile
import unittest
from dataclasses import dataclass
from pathlib import Path

import mpmath

import qbfc
from qbfc import tools

PAPER = "exists x2. forall x1. x1 | x2"
NAMES = ["a", "end", "def", "x₁", "class", "if", "x" * 70, "x" * 69 + "y", "holds", "psi"]
# A float32 has 24 bits. With these options, the first formula has RHO = 24 and the second 25.
SHORT = "exists a. a", {"log2_B": 12}
LONG = "exists a b c d. a", {"log2_B": 5}
# In this cell of SHORT, g is 0 at the float32 that is nearest to this y, and not at y itself.
SHORT_T, SHORT_Y = 9 / 16, 2.0**-12 * (0.25 + 2.0**-30)
SWEEP_POINTS = [(0.0, 0.0), (0.13, -0.7), (0.5, 0.25), (0.91, 1.4), (1.0, -3.0)]


def sweep_h(t):
    """The sweep's solution, as a product."""
    return mpmath.cos(9 * t + 2) * mpmath.sin(9 * t)


def sweep_g(t, y):
    """The sweep's g, with its difference of sines as a product."""
    half = (y - sweep_h(t)) / 2
    return 9 * mpmath.cos(18 * t + 2) + 14 * mpmath.cos(23 * t + 2 + half) * mpmath.sin(half)


@dataclass
class Case:
    formula: str
    options: dict
    points: list
    wanted: list  # g, to 400 bits
    peaks: list  # the largest value that g can take in each point's cell

    def source(self, language, **more):
        return qbfc.source(self.formula, language, **self.options, **more)


def term(draw, names, depth):
    if depth == 0 or draw.random() < 0.2:
        return draw.choice(["", "!"]) + draw.choice(names * 4 + ["true"])
    operator = draw.choice(["&", "|", "|", "^", "->", "<->"])
    return f"({term(draw, names, depth - 1)} {operator} {term(draw, names, depth - 1)})"


def infix(draw, counts):
    names = draw.sample(NAMES, draw.randint(2, 6))
    prefix, rest = "", names
    while rest:
        size = draw.randint(1, min(3, len(rest))) if counts else 1
        word = draw.choice([f"exists>={draw.randint(1, 2**size)}"] * 3 * counts
                           + ["exists", "forall"])
        prefix += f"{word} {' '.join(rest[:size])}. "
        rest = rest[size:]
    return prefix + " & ".join(term(draw, names, 2) for _ in range(2))


def circuit(draw):
    names, gates = ["1", "2", "3", "4"], []
    for number in range(5, 11):
        kind, size = draw.choice([("and", 2), ("or", 3), ("xor", 2), ("ite", 3)])
        operands = [names[-1], *draw.sample(names[:-1], size - 1)]
        literals = ", ".join(draw.choice(["", "-"]) + name for name in operands)
        gates.append(f"{number} = {kind}({literals})")
        names.append(str(number))
    return "\n".join(["forall(1, 2)", "exists(3, 4)", "output(10)", *gates])


def draw_points(draw, formula, options):
    """Most are in a column where a row is active, with y near a digit of that row or on a ramp."""
    u = qbfc.expression(formula, **options)
    points, peaks = [], []
    for _ in range(120):
        j = draw.randrange(u.P)
        column = (2 * draw.randrange(2 ** (u.Q - u.ZEROS[j] - 1)) + 1) << u.ZEROS[j]
        column += draw.choice([0] * 12 + [1, 2**u.Q, -2**u.Q])
        digits = 2 ** (u.ZEROS[j] - u.ZEROS[j - 1]) if j else 4
        y = draw.uniform(-digits, digits) * 2.0 ** -u.POSITIONS[j]
        points.append(((column + draw.random()) / 2**u.Q, draw.choice([y] * 15 + [3.0, -1e300])))
        row = j if column % 2 == 0 else 0
        peaks.append(math.pi / 2 * 2.0 ** (u.Q - u.POSITIONS[row + 1]))
    return points, peaks


def wide_ramp_case():
    """Every y is negative, and lies on the falling ramp of a block of 50 variables."""
    formula = f"exists {' '.join(f'x{i}' for i in range(50))}. x0"
    options = {"construction": "blockwise"}
    t = 0.5 + 2.0**-53
    points = [(t, (eighths / 8 - 2**50) * 2.0**-57) for eighths in range(8)] * 15
    return Case(formula, options, points, model(formula, options, points), [2.0**-61] * 120)


def model(formula, options, points):
    settings = [options.get("construction") == "blockwise", options.get("smooth", 0),
                options.get("order", 1), options.get("lambda_", 0), options.get("log2_B", 0)]
    program = Path(tools.compiler()).parent / "tests" / "model_values"
    with tempfile.NamedTemporaryFile("w", encoding="utf-8") as file:
        print(formula, file=file, flush=True)
        lines = "".join("%d/%d %d/%d\n" % (*t.as_integer_ratio(), *y.as_integer_ratio())
                        for t, y in points)
        printed = subprocess.check_output([program, file.name, *(str(int(x)) for x in settings)],
                                          input=lines, text=True)
    with mpmath.workprec(400):
        return [mpmath.mpf(line) for line in printed.split()]


@functools.cache
def cases():
    draw, blockwise = random.Random(18), {"construction": "blockwise"}
    problems = [("true", {}), (PAPER, {"lambda_": 3}), (circuit(draw), {"canonical": True}),
                (circuit(draw), {**blockwise, "smooth": True}), (infix(draw, False), {"log2_B": 5}),
                (infix(draw, False), {"smooth": True}), (infix(draw, True), blockwise),
                (infix(draw, True), {**blockwise, "smooth": True}),
                (infix(draw, True), {**blockwise, "smooth": True, "order": 2}),
                ("forall a. exists b. " + "!(b ^ (a | " * 40 + "a" + "))" * 40, {}),
                ("forall a. exists b. " + "a ^ b ^ " * 300 + "a", {})]
    found = []
    for formula, options in problems:
        points, peaks = draw_points(draw, formula, options)
        found.append(Case(formula, options, points, model(formula, options, points), peaks))
    found.append(wide_ramp_case())
    assert sum(x != 0 for case in found for x in case.wanted) > 300
    return found


class LanguageTest(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def write(self, name, text):
        (self.folder / name).write_text(text, encoding="utf-8")

    def output(self, *command):
        done = subprocess.run(command, cwd=self.folder, capture_output=True, text=True)
        self.assertEqual(done.returncode, 0, done.stderr)
        return done.stdout

    def write_cases(self, language, suffix):
        """Case k becomes the unit case_k, with its points in case_k.txt."""
        for k, case in enumerate(cases()):
            self.write(f"case_{k}{suffix}", case.source(language, prefix=f"case_{k}"))
            self.write(f"case_{k}.txt", "".join(f"{t!r} {y!r}\n" for t, y in case.points))

    def assert_follows(self, case, values, bits=40):
        with mpmath.workprec(400):
            rows = zip(case.points, values, case.wanted, case.peaks, strict=True)
            for point, got, wanted, peak in rows:
                self.assertLessEqual(abs(mpmath.mpf(got) - wanted), peak * 2.0**-bits,
                                     (case.formula[:200], case.options, point))

    def assert_all_follow(self, values, bits=40):
        for k, case in enumerate(cases()):
            self.assert_follows(case, values[120 * k:120 * (k + 1)], bits)

    def assert_slopes(self, case, in_t, in_y):
        m = qbfc.compile(case.formula, **case.options)
        for (t, y), peak, dt, dy in zip(case.points, case.peaks, in_t, in_y, strict=True):
            self.assertAlmostEqual(dt, m.g_dt(t, y), delta=peak * 2.0 ** (m.Q - 36))
            self.assertAlmostEqual(dy, m.g_dy(t, y), delta=2.0 ** (m.Q - m.log2_B - 30))
