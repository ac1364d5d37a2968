"""Goals about the runtime's decoder, the meaning of what it decodes, and qbfc's encoder."""
import subprocess
import sys
from pathlib import Path
from typing import Iterator

from goals import COMPUTE, ROOT, Goal, Machine, code_of, compile_c, decoded

LONGEST_OF_ALL = 12
FORMULAS = ["forall a. exists b c. (a -> b) & (c <- !a | b) | !(a <-> c) ^ (true & b | false)",
            "forall(a)\nexists(b, c)\noutput(o)\nx = xor(a, -b)\nk = and(b, c, x)\n"
            "m = or(-a, c, k)\no = ite(a, m, -x)",
            "p cnf 3 3\ne 1 0\na 2 0\ne 3 0\n1 -2 0\n-3 2 1 0\n3 -1 0"]
CLAUSES = """{| bound := [Exists; Forall; Exists]; clauses := map (map (fun v : Z =>
  Build_literal (v <? 0)%Z (Z.abs_nat v - 1))) [[1; -2]; [-3; 2; 1]; [3; -1]]%Z |}"""


def by_hand() -> Iterator[str]:
    """Each word in a term, the two that are kept for later, and the highest stack and one more."""
    true, both, required = "110101", "110111", "110011"
    for kind in range(16):
        for operands in range(4):
            yield "1010" + "0" + "001" * operands + f"11{kind:04b}" + required
    for height in 64, 65:
        yield "0" + true * height + both * (height - 1) + required


def codes() -> Iterator[Goal]:
    program = str(Path(sys.argv[2], "decode"))
    compile_c(str(ROOT / "proof/Tie/decode.c"), program, f"-I{ROOT}/runtime")

    def spelling(strings: list[str]) -> list[int]:
        printed = subprocess.check_output([program], input="\n".join(strings), text=True)
        return [int(word) for word in printed.split()]

    for k in range(1, LONGEST_OF_ALL + 1):
        every = [f"{w:0{k}b}" for w in range(2**k)]
        yield Goal("decoded words", f"every_spelling {k} = [@]%Z", spelling(every), COMPUTE)

    written = [code_of(text) for text in FORMULAS]
    universal = Machine("universal", [], "--construction universal")
    for code in *by_hand(), *written:
        claim = f"spelling {len(code)} {int(code, 2)} = [@]%Z"
        yield Goal("decoded words", claim, spelling([code]), COMPUTE)
    for code in written:
        G = universal.ask(*(f"G 0 {T} 0 --block {code}" for T in range(128)))
        yield Goal("G", f"map (fun T => G {decoded(code)} 0 T 0) (up_to 127) = [@]%Z", G, COMPUTE)
    yield Goal("encoded bits", f"map Z.b2z (encode {CLAUSES}) = [@]%Z",
               [int(bit) for bit in written[-1]], COMPUTE)
