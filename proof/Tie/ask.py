#!/usr/bin/env python3
"""Ask compiled machines for G, H, g and h, and write their answers as goals for Coq.

Usage: ask.py QBFC FOLDER. In FOLDER, OneBlock.v and ManyBlocks.v get the true answers. Spoilt.v
repeats one goal of each kind with a wrong answer, where the same script must fail.
"""
import math
import random
import subprocess
import sys
from collections import Counter
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path
from typing import Iterator

OPENING = """From Coq Require Import ZArith Reals List Bool.
From Qbfc Require Import Definitions.Tables Definitions.Blocks Definitions.ManyBlocks Tie.Evaluate.
Import ListNotations.
"""

USERS_G = """int qbf_table(unsigned long i, mpz_srcptr column, unsigned Y) {
    unsigned long T = mpz_get_ui(column);
    return i == 0 ? (T < 3) - (T == 5) : (Y == 3 && T < 5) - (Y == 2 && T == 7);
}
"""
USERS_TABLE = """custom_table {| rows := 2; column_bits := 3; users_G i T Y :=
  (if (i =? 0)%nat then Z.b2z (T <? 3) - Z.b2z (T =? 5)
   else Z.b2z ((Y =? 3) && (T <? 5)) - Z.b2z ((Y =? 2) && (T =? 7)))%Z |}"""
COMPUTE = "vm_compute; reflexivity"

chance = random.Random(1)


@dataclass
class Goal:
    """An answer of one kind, with `@` for it in the claim, and the script that proves it."""

    kind: str
    claim: str
    answers: list[int]
    script: str

    def text(self, spoilt: bool = False) -> str:
        # A name may give either of two integers, so a wrong answer is off by 2.
        answers = [self.answers[0] + 2 * spoilt] + self.answers[1:]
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
        qbfc, self.path = sys.argv[1], str(Path(sys.argv[2], name))
        self.inputs = [f"{self.path}{k}.qbf" for k in range(len(texts))]
        for path, text in zip(self.inputs, texts):
            Path(path).write_text(text + "\n")
        source = subprocess.check_output([qbfc, *self.inputs, *options.split()], text=True)
        Path(self.path + ".c").write_text(source + extra)
        flags = subprocess.check_output([qbfc, "--cflags", "--libs"], text=True).split()
        subprocess.run(["cc", self.path + ".c", *flags, "-o", self.path], check=True)

    def ask(self, *questions: str) -> list[int]:
        text = "".join(question + "\n" for question in questions)
        lines = subprocess.check_output([self.path, "serve"], input=text, text=True)
        return [int(word) for word in lines.split()]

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


def of_block(block: Block, table: str, step: str = "Sine") -> Iterator[Goal]:
    """All of G and H, and a value of g and of h for each row."""
    machine, last = block.machine, 2**block.Q
    for i in range(block.P):
        digits = block.digits if i else 1
        G = machine.ask(*(f"G {i} {T} {Y}" for T in range(last) for Y in range(digits)))
        column = f"map (G ({table}) {i} T) (up_to {digits - 1})"
        yield Goal("G", f"flat_map (fun T => {column}) (up_to {last - 1}) = [@]%Z", G, COMPUTE)
        H = machine.ask(*(f"H {i + 1} {T}" for T in range(last + 1)))
        yield Goal("H", f"map (quick_H ({table}) {i + 1}) (up_to {last}) = [@]%Z", H, COMPUTE)
    u = f"(Build_block ({table}) {step} {block.K} {block.b})"
    m = block.place(block.P) + 30
    for p in block.points():
        yield machine.value("g", f"g {u} {real(p.t)} {real(p.y)}", [p.t, p.y], m, p.use_g())
        yield machine.value("h", f"h {u} {real(p.t)}", [p.t], m, p.use_h())


def single_blocks() -> Iterator[Goal]:
    for prefix, options, b, step in [("ea", "", 10, "Sine"),
                                     ("aea", "--lambda 3", 15, "Sine"),
                                     ("ae", "--log2-B 5", 5, "Sine"),
                                     ("ee", "--smooth", 10, "Smooth")]:
        f = plain(prefix)
        block = Block(Machine("block", [f.text], options), len(prefix) + 1, 2 * len(prefix) + 1, b)
        yield from of_block(block, f"block_table {f.term}", step)
    for options, K, step in [("", 1, "Sine"), ("--smooth --order 2", 2, "Smooth")]:
        f = counting()
        machine = Machine("blockwise", [f.text], "--construction blockwise " + options)
        yield from of_block(Block(machine, 3, 7, 12, K, 8), f"blockwise_table {f.term}", step)
    f = plain("eee")
    machine = Machine("count", [f.text], "--construction count")
    yield from of_block(Block(machine, 1, 3, 8), f"count_table {f.term}")
    machine = Machine("custom", [], "--construction custom --rows 2 --log2-columns 3", USERS_G)
    yield from of_block(Block(machine, 2, 5, 10), USERS_TABLE)


def many_blocks() -> Iterator[Goal]:
    f = plain("ee")
    table = f"(block_table {f.term})"
    alone = Machine("alone", [f.text], "")

    machine = Machine("amplified", [f.text], "--construction amplified")
    u = f"(with_lambda {table} Sine 1 0)"
    *_, p = Block(alone, 3, 5, 10).points()
    for t, use_g, use_h in [(p.t / 2, p.use_g(), p.use_h()), ((1 + p.t) / 2, "idtac", "idtac")]:
        term = f"amplified_g {u} {real(t)} {real(p.y)}"
        yield machine.value("g", term, [t, p.y], 60, "in_amplified; " + use_g)
        yield machine.value("h", f"amplified_h {u} {real(t)}", [t], 60, "in_amplified; " + use_h)

    # The second block has lambda = 2 and e = 35. The triangle wave falls at this y.
    machine = Machine("tally", [f.text, f.text], "--construction tally")
    tables = f"Sine (nth_error [{table}; {table}])"
    *_, p = Block(alone, 3, 5, 12).points()
    t, y = Fraction(1, 2) + p.t / 4, (6 - p.y) / 2**35
    script = f"in_tally 1%nat; on_tooth 3%Z; {p.use_g()}"
    yield machine.value("g", f"tally_g {tables} {real(t)} {real(y)}", [t, y], 100, script)
    script = f"in_tally 1%nat; {p.use_h()}"
    yield machine.value("h", f"tally_h {tables} {real(t)}", [t], 100, script)

    command = [sys.argv[1], alone.inputs[0], "--emit", "code"]
    code = subprocess.check_output(command, text=True).strip()
    k, w = len(code), int(code, 2)
    scale = 2**(2 * k + 2)
    centre = 1 - Fraction(1, 2**k) + Fraction(2 * w + 1, scale)
    smooth_lambda = (k + 1) * max(4, k.bit_length())
    for step, options, lambda_, side in [("Sine", "", 2 * k + 2, -1),
                                         ("Smooth", "--smooth", smooth_lambda, 1)]:
        machine = Machine("universal", [], "--construction universal " + options)
        block = Block(alone, 3, 5, lambda_ + 10)
        _, p, _ = block.points()
        t, y = centre + side * (1 - p.t) / scale, p.y / scale
        sign = "-" if side < 0 else "+"
        at = f"(centre {k} {w} {sign} (1 - {real(p.t)}) / 2 ^ (2 * {k} + 2))%R"
        which = f"{step} 1 (fun _ _ => Some {table})"
        way = f"in_universal {step} 1%nat {table} {k}%nat {w}%Z {real(p.t)} {real(y)}; "
        m = 2 * k + 2 + block.place(2) + 30
        yield machine.value("g", f"universal_g {which} {at} {real(y)}", [t, y], m, way + p.use_g())
        yield machine.value("h", f"universal_h {which} {at}", [t], m, way + p.use_h())


def main() -> None:
    groups = {"OneBlock": list(single_blocks()), "ManyBlocks": list(many_blocks())}
    for name, goals in groups.items():
        Path(sys.argv[2], name + ".v").write_text(OPENING + "".join(goal.text() for goal in goals))
    every = [goal for goals in groups.values() for goal in goals]
    last_of_kind = {goal.kind: goal for goal in every}
    spoilt = "".join(goal.text(spoilt=True) for goal in last_of_kind.values())
    Path(sys.argv[2], "Spoilt.v").write_text(OPENING + spoilt)
    counts = Counter(goal.kind for goal in every for _ in goal.answers)
    print(", ".join(f"{count} values of {kind}" for kind, count in counts.items()))


if __name__ == "__main__":
    main()
