"""Goals about the values of machines with many segments."""
from fractions import Fraction
from typing import Iterator

from goals import (ACCEPTS_AT_ONCE, SAVITCH_TABLES, Block, Goal, Machine, Point, code_of, plain,
                   real, savitch)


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

    code = code_of(f.text)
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
        which = f"{step} 1 table_of_code"
        way = f"in_universal {step} 1%nat {k}%nat {w}%Z {real(p.t)} {real(y)}; "
        m = 2 * k + 2 + block.place(2) + 30
        yield machine.value("g", f"universal_g {which} {at} {real(y)}", [t, y], m, way + p.use_g())
        yield machine.value("h", f"universal_h {which} {at}", [t], m, way + p.use_h())


def turing_machines() -> Iterator[Goal]:
    """The endless tally and expspace, on Savitch's formulas of the smallest machine."""
    first, second = SAVITCH_TABLES
    alone = Machine("alone", [savitch(0)], "")

    machine = Machine("endless", [ACCEPTS_AT_ONCE], "--construction tally --input 1 --space k+1")
    tables = f"Sine (nth_error [{first}; {second}])"
    for p in Block(alone, 3, 5, 11).points():
        t = p.t / 2
        script = f"in_tally 0%nat; on_tooth 0%Z; {p.use_g()}"
        yield machine.value("g", f"tally_g {tables} {real(t)} {real(p.y)}", [t, p.y], 60, script)
        script = f"in_tally 0%nat; {p.use_h()}"
        yield machine.value("h", f"tally_h {tables} {real(t)}", [t], 60, script)

    # Block 1 has e = 35. Its row 1 is active in column 4, and here reads a y between 1 and 2.
    Q, b = (machine.constant(key, "--block 1") for key in ("Q", "log2_B"))
    p = Point(Fraction(13, 3) / 2**Q, Fraction(10, 7) / 2**b, 4, 1, 1)
    t, y = Fraction(1, 2) + p.t / 4, (6 - p.y) / 2**35
    script = f"in_tally 1%nat; on_tooth 3%Z; {p.use_g()}"
    yield machine.value("g", f"tally_g {tables} {real(t)} {real(y)}", [t, y], 2 * b + 65, script)

    # The four quarters are the block, its amplifier, and both backwards.
    machine = Machine("expspace", [], "--construction expspace")
    code = code_of(ACCEPTS_AT_ONCE, "--input", "", "--space", "1")
    k, w = len(code), int(code, 2)
    decoder = f"(fun _ _ => Some (Build_question 1 {first}))"
    scale = (k + 1) + 2 * k + 3
    _, p, _ = Block(alone, 3, 5, 10).points()
    for quarter in range(4):
        time = p.t if quarter < 2 else 1 - p.t
        t = 1 - Fraction(1, 2**k) + (4 * w + quarter + time) / 2**(2 * k + 3)
        y = p.y / 2**scale
        way = f"in_expspace {k}%nat {2 * w + quarter // 2}%Z; "
        use_g, use_h = (p.use_g(), p.use_h()) if quarter in (0, 3) else ("idtac", "idtac")
        term = f"expspace_g {decoder} {real(t)} {real(y)}"
        yield machine.value("g", term, [t, y], scale + 50, way + use_g)
        yield machine.value("h", f"expspace_h {decoder} {real(t)}", [t], scale + 60, way + use_h)
