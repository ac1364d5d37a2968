#!/usr/bin/env -S python3 -B
"""Ask compiled machines, and write their answers as goals for Coq.

Usage: ask.py QBFC FOLDER. In FOLDER, each group of goals gets a file with the true answers.
Spoilt.v repeats one goal of each kind with a wrong answer, where the same script must fail.
"""
import sys
from collections import Counter
from pathlib import Path

from codes import codes
from goals import define_savitch
from many_blocks import many_blocks, turing_machines
from one_block import other_forms, single_blocks
from questions import questions

OPENING = """From Coq Require Import ZArith Reals List Bool.
From Qbfc Require Import Definitions.Tables Definitions.Blocks Definitions.ManyBlocks.
From Qbfc Require Import Definitions.Codes Definitions.Oracle Tie.Evaluate.
Import ListNotations.
"""
GROUPS = {"OneBlock": single_blocks, "ManyBlocks": many_blocks, "OtherForms": other_forms,
          "TuringMachines": turing_machines, "Questions": questions, "Codes": codes}


def main() -> None:
    every = []
    for name, group in GROUPS.items():
        goals = list(group())
        text = "".join(goal.text() for goal in goals)
        formulas = "".join(define_savitch(k) for k in range(2) if f"savitch_{k}" in text)
        Path(sys.argv[2], name + ".v").write_text(OPENING + formulas + text)
        every += goals
    first_of_kind = {goal.kind: goal for goal in reversed(every)}
    spoilt = "".join(goal.text(spoilt=True) for goal in first_of_kind.values())
    Path(sys.argv[2], "Spoilt.v").write_text(OPENING + spoilt)
    counts = Counter(goal.kind for goal in every for _ in goal.answers)
    print(", ".join(f"{kind}: {count}" for kind, count in counts.items()))


if __name__ == "__main__":
    main()
