"""Goals about the bits that the oracle machines of many segments ask for."""
import math
from fractions import Fraction
from typing import Iterator

from goals import ACCEPTS_AT_ONCE, COMPUTE, SAVITCH_TABLES, Goal, Machine, code_of, plain


def way_to_level(end: Fraction, has_codes: bool) -> str:
    """The script that finds the segment of one end of what the first answer leaves open."""
    if not 0 <= end < 1:
        return "end_outside"
    k = 0
    while end >= 1 - Fraction(1, 2**(k + 1)):
        k += 1
    w = math.floor((end - 1 + Fraction(1, 2**k)) * 2**(2 * k + 1))
    return f"end_on_level {k}%nat" + f"; end_on_code {w}%Z" * has_codes


def question(machine: Machine, plan: str, m: int, t: Fraction) -> Goal:
    bits, answer = machine.questions(m, t)
    if plan.startswith("amplified"):
        script = "look_at_halves"
    else:
        ends = [Fraction(answer + side, 2**bits[0]) for side in (-1, 1)]
        ways = [way_to_level(end, plan.startswith("universal")) for end in ends]
        script = "; ".join(["look", *ways])
    claim = f"asked ({plan}) {m} ({answer}) = [@]%Z"
    return Goal("questions", claim, bits, f"{script}; {COMPUTE}")


def questions() -> Iterator[Goal]:
    """Each machine is asked inside its segments, at their seams, and outside [0, 1]."""
    small, large = plain("ee"), plain("aea" * 4)
    tables = [f"(block_table {f.term})" for f in (small, large)]
    times = [Fraction(text) for text in "-1 0 1/3 1/2 5/8 7/8 1 2".split()]

    for f, table in zip((small, large), tables):
        machine = Machine("amplified", [f.text], "--construction amplified")
        for t in times:
            yield question(machine, f"amplified_plan (with_lambda {table} Sine 1 0)", 9, t)

    machine = Machine("tally", [large.text, large.text], "--construction tally")
    for t in times:
        plan = f"listed_plan Sine (nth_error [{tables[1]}; {tables[1]}]) 2"
        yield question(machine, plan, 9, t)

    # Block 1 has e = 35, so it is left out up to m = 29.
    machine = Machine("endless", [ACCEPTS_AT_ONCE], "--construction tally --input 1 --space k+1")
    series = "; ".join(SAVITCH_TABLES)
    for m in 0, 29, 30:
        for t in times[1:5]:
            yield question(machine, f"endless_plan Sine (nth_error [{series}]) {m}", m, t)

    # A code of k bits is left out up to m = k - 4.
    machine = Machine("universal", [], "--construction universal")
    code = code_of(small.text)
    k = len(code)
    start = 1 - Fraction(1, 2**k) + Fraction(int(code, 2), 2**(2 * k + 1))
    for m in k - 4, k - 3, 100:
        for t in times[2], start, start + Fraction(1, 3) / 2**(2 * k + 1):
            yield question(machine, f"universal_plan Sine 1 table_of_code {m}", m, t)
