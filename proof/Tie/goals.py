"""Compiled machines, and their answers as goals for Coq."""
import json
import math
import random
import re
import subprocess
import sys
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path
from typing import Iterator

COMPUTE = "vm_compute; reflexivity"
ACCEPTS_AT_ONCE = "0 * * * halt-accept"
SAVITCH_TABLES = [f"(block_table (meaning savitch_{k}))" for k in range(2)]
ROOT = Path(__file__).resolve().parents[2]

chance = random.Random(1)


def qbfc(*arguments: str, text: str = "") -> str:
    return subprocess.check_output([sys.argv[1], *arguments], input=text, text=True)


def code_of(text: str, *options: str) -> str:
    return qbfc("--emit", "code", *options, text=text).strip()


def savitch(k: int) -> str:
    """Savitch's formula for question k of the endless tally of ACCEPTS_AT_ONCE."""
    return qbfc("--input", "1" * k, "--space", str(k + 1), "--emit", "qcir", text=ACCEPTS_AT_ONCE)


def define_savitch(k: int) -> str:
    """Its code is long, so Coq decodes it once for each file."""
    code = code_of(savitch(k))
    return f"Definition savitch_{k} := Eval vm_compute in formula_at {len(code)} {int(code, 2)}.\n"


def compile_c(source: str, program: str, *more: str) -> None:
    subprocess.run(["cc", source, *more, *qbfc("--cflags", "--libs").split(), "-o", program],
                   check=True)


def decoded(code: str) -> str:
    """The table of a code, in Coq."""
    return f"(decoded {len(code)} {int(code, 2)})"


@dataclass
class Goal:
    """An answer of one kind, with `@` for it in the claim, and the script that proves it."""

    kind: str
    claim: str
    answers: list[int]
    script: str

    def text(self, spoilt: bool = False) -> str:
        # A name may give either of two integers, so a wrong answer is off by 2.
        answers = [first + 2 * spoilt for first in self.answers[:1]] + self.answers[1:]
        claim = self.claim.replace("@", "; ".join(map(str, answers)))
        if spoilt:
            return f"Goal {claim}.\nFail solve [{self.script}].\nAbort.\n"
        return f"Goal {claim}.\n{self.script}.\nQed.\n"


@dataclass
class Formula:
    """A formula as qbfc reads it, and as Coq does."""

    text: str
    term: str


@dataclass
class Point:
    """A point of a block, with its column, active row and digit."""

    t: Fraction
    y: Fraction
    column: int
    row: int
    digit: int

    def use_g(self) -> str:
        return f"use_g {self.column}%Z {self.row}%nat ({self.digit})%Z"

    def use_h(self) -> str:
        return f"use_h {self.column}%Z {self.row}%nat"


def real(value: Fraction) -> str:
    return f"({value.numerator} / {value.denominator})%R"


def clauses(names: list[str], tests: list[str]) -> tuple[str, str]:
    """A random psi over the names, where each test is that variable's value in Coq."""
    texts, terms = [], []
    for _ in range(2):
        chosen = [(k, chance.random() < 0.5) for k in chance.sample(range(len(names)), 2)]
        texts.append(" | ".join("!" * negated + names[k] for k, negated in chosen))
        terms.append(" || ".join("negb " * negated + tests[k] for k, negated in chosen))
    return "(" + ") & (".join(texts) + ")", "(" + ") && (".join(terms) + ")"


def plain(prefix: str) -> Formula:
    """A random formula under a prefix of the letters a and e, outermost first."""
    words = [{"a": "Forall", "e": "Exists"}[letter] for letter in prefix]
    n = len(words)
    text, term = clauses([f"x{k}" for k in range(n)], [f"(nth {k} xs false)" for k in range(n)])
    binders = "".join(f"{word.lower()} x{n - 1 - k}. " for k, word in enumerate(words))
    return Formula(binders + text, f"{{| prefix := [{'; '.join(words)}]; psi xs := {term} |}}")


def counting() -> Formula:
    """A random formula with two counting quantifiers of two variables each."""
    tests = [f"(bit (nth {k // 2} Xs 0%Z) {k % 2})" for k in range(4)]
    text, term = clauses([f"x{k}" for k in range(4)], tests)
    blocks = "[{| size := 2; least := 3 |}; {| size := 2; least := 2 |}]"
    return Formula("exists>=3 x3 x2. exists>=2 x1 x0. " + text,
                   f"{{| blocks := {blocks}; matrix Xs := {term} |}}")


class Machine:
    """A compiled machine, which answers through its command `serve`."""

    def __init__(self, name: str, texts: list[str], options: str, extra: str = "") -> None:
        self.path = str(Path(sys.argv[2], name))
        self.inputs = [f"{self.path}{k}.qbf" for k in range(len(texts))]
        for path, text in zip(self.inputs, texts):
            Path(path).write_text(text + "\n")
        Path(self.path + ".c").write_text(qbfc(*self.inputs, *options.split()) + extra)
        compile_c(self.path + ".c", self.path, *["-DQBFC_NO_MAIN"] * ("main(" in extra))

    def ask(self, *questions: str) -> list[int]:
        text = "".join(question + "\n" for question in questions)
        lines = subprocess.check_output([self.path, "serve"], input=text, text=True)
        return [int(word) for word in lines.split()]

    def constant(self, key: str, options: str) -> int:
        info = subprocess.check_output([self.path, "info", "--json", *options.split()])
        return int(json.loads(info)[key])

    def questions(self, m: int, t: Fraction) -> tuple[list[int], int]:
        """The bits that the oracle machine asks for in turn, and the first answer that it gets."""
        lines = subprocess.check_output([self.path, "oracle", str(m), f"--at={t},0"], text=True)
        asked = re.findall(r"name of . at (\d+): \d+, which is (-?\d+)/", lines)
        return [int(bits) for bits, _ in asked], int(asked[0][1])

    def value(self, name: str, term: str, arguments: list[Fraction], m: int, script: str) -> Goal:
        answers = self.ask(f"{name} {' '.join(map(str, arguments))} -m {m}")
        return Goal(name, f"may_answer ({term}) {m} (@)", answers, script + "; enclose")


@dataclass
class Block:
    """The constants of a block, and a machine of its table that says where G is not 0."""

    machine: Machine
    P: int
    Q: int
    b: int
    K: int = 1
    digits: int = 4

    def place(self, row: int) -> int:
        return 0 if row == 0 else self.K * self.place(row - 1) + self.b

    def cells(self) -> list[tuple[int, int, int]]:
        """Each argument of G. Row 0 reads only zeros."""
        return [(i, T, Y) for i in range(self.P) for T in range(2**self.Q)
                for Y in range(self.digits if i else 1)]

    def points(self) -> Iterator[Point]:
        """For each row, a point where g is not 0. Past row 0 it lies on a ramp."""
        cells = self.cells()
        G = dict(zip(cells, self.machine.ask(*("G %d %d %d" % cell for cell in cells))))
        for row in range(self.P):
            moving = [(T, Y) for i, T, Y in G if i == row and
                      (G[i, T, Y] != G[i, T, (Y + 1) % self.digits] if row else G[i, T, Y])]
            T, Y = chance.choice(moving)
            Y += self.digits * chance.randint(-1, 1) * (row > 0)
            t = (T + Fraction(chance.randint(20, 77), 97)) / 2**self.Q
            z = Y + Fraction(chance.randint(35, 65), 101)
            yield Point(t, z / 2**self.place(row), T, row, math.floor(z + Fraction(1, 4)))
