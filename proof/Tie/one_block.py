"""Goals about machines of one block."""
from fractions import Fraction
from typing import Iterator

from goals import COMPUTE, Block, Goal, Machine, counting, plain, real

USERS_G = """int qbf_table(unsigned long i, mpz_srcptr column, unsigned Y) {
    unsigned long T = mpz_get_ui(column);
    return i == 0 ? (T < 3) - (T == 5) : (Y == 3 && T < 5) - (Y == 2 && T == 7);
}
"""
USERS_TABLE = """custom_table {| rows := 2; column_bits := 3; users_G i T Y :=
  (if (i =? 0)%nat then Z.b2z (T <? 3) - Z.b2z (T =? 5)
   else Z.b2z ((Y =? 3) && (T <? 5)) - Z.b2z ((Y =? 2) && (T =? 7)))%Z |}"""

# A portable file has no commands, so this serves the four that a goal needs.
PORTABLE_SERVER = """
int main(void)
{
    char line[200];
    while (fgets(line, sizeof line, stdin) != NULL) {
        int m;
        double t, t_unit, y, y_unit;
#ifdef HAS_ROWS
        int i;
        long T, Y;
        if (sscanf(line, "G %d %ld %ld", &i, &T, &Y) == 3)
            printf("%d\\n", active_row(T) == i ? G_u(i, T, Y) : 0);
        else if (sscanf(line, "H %d %ld", &i, &T) == 2)
            printf("%ld\\n", (long)H(i, T));
#endif
        if (sscanf(line, "g %lf/%lf %lf/%lf -m %d", &t, &t_unit, &y, &y_unit, &m) == 5)
            printf("%lld\\n", llround(ldexp(qbf_g(t / t_unit, y / y_unit), m)));
        else if (sscanf(line, "h %lf/%lf -m %d", &t, &t_unit, &m) == 3)
            printf("%lld\\n", llround(ldexp(qbf_h(t / t_unit), m)));
    }
}
"""


def of_table(block: Block, table: str) -> Iterator[Goal]:
    """All of G and H."""
    machine, last = block.machine, 2**block.Q
    for i in range(block.P):
        digits = block.digits if i else 1
        G = machine.ask(*(f"G {i} {T} {Y}" for T in range(last) for Y in range(digits)))
        column = f"map (G ({table}) {i} T) (up_to {digits - 1})"
        yield Goal("G", f"flat_map (fun T => {column}) (up_to {last - 1}) = [@]%Z", G, COMPUTE)
        H = machine.ask(*(f"H {i + 1} {T}" for T in range(last + 1)))
        yield Goal("H", f"map (quick_H ({table}) {i + 1}) (up_to {last}) = [@]%Z", H, COMPUTE)


def of_block(block: Block, table: str, step: str = "Sine") -> Iterator[Goal]:
    """Those, a value of g and of h for each row, and the oracle machine's questions."""
    yield from of_table(block, table)
    machine = block.machine
    u = f"(Build_block ({table}) {step} {block.K} {block.b})"
    m = block.place(block.P) + 30
    for p in block.points():
        yield machine.value("g", f"g {u} {real(p.t)} {real(p.y)}", [p.t, p.y], m, p.use_g())
        yield machine.value("h", f"h {u} {real(p.t)}", [p.t], m, p.use_h())
    about_y = f"; block_y_bits {u} 20" * (block.P > 1)  # The g of `count` does not read y.
    bits = f"map Z.of_nat [block_t_bits {u} 20{about_y}] = [@]%Z"
    yield Goal("questions", bits, machine.questions(20, Fraction(1, 3))[0], COMPUTE)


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


def other_forms() -> Iterator[Goal]:
    """psi as text, as clauses in both forms, and in a portable file."""
    f, counted, models = plain("aea"), counting(), plain("eee")
    tables = [("", f, "block_table", 4, 7, 12, 4),
              ("--construction blockwise", counted, "blockwise_table", 3, 7, 12, 8),
              ("--construction count", models, "count_table", 1, 3, 8, 4)]
    for options, formula, kind, P, Q, b, digits in tables:
        table = f"{kind} {formula.term}"
        block = Block(Machine("text", [formula.text], options + " --psi text"), P, Q, b, 1, digits)
        yield from of_table(block, table)
        has_rows = P > 1  # The portable file of `count` has no G_u.
        server = "#define HAS_ROWS\n" * has_rows + PORTABLE_SERVER
        portable = Machine("portable", [formula.text], options + " --portable", server)
        if has_rows:
            yield from of_table(Block(portable, P, Q, b, 1, digits), table)
        # A double has 53 bits, so each value is asked to 30 bits beyond its largest size.
        u = f"(Build_block ({table}) Sine 1 {b})"
        for p in block.points():
            yield portable.value("g", f"g {u} {real(p.t)} {real(p.y)}", [p.t, p.y],
                                 block.place(p.row + 1) - Q + 30, p.use_g())
        yield portable.value("h", f"h {u} {real(p.t)}", [p.t], b + 30, p.use_h())
    for repeats in 1, 9:  # From 17 clauses on, the runtime's tables take over.
        text = f"p cnf 3 {2 * repeats}\na 1 0\ne 2 0\na 3 0\n" + "1 -2 0\n2 3 0\n" * repeats
        term = ("{| prefix := [Forall; Exists; Forall]; psi xs := (nth 2 xs false || "
                "negb (nth 1 xs false)) && (nth 1 xs false || nth 0 xs false) |}")
        yield from of_table(Block(Machine("clauses", [text], ""), 4, 7, 12), f"block_table {term}")
