#!/bin/bash
# Generated files diff well. To renew the golden files, run this with QBFC_RENEW=1, and read the diff.
# shellcheck source=../support/tap.sh
. "$(dirname "$0")/../support/tap.sh"

golden() {
    [[ -v QBFC_RENEW ]] && cp got "$root/tests/golden/$1"
    ok "golden $1" diff -u "$root/tests/golden/$1" got
}

# One whole machine; of the others, only the lines that it lacks.
qbfc "$root/examples/paper.qbf" -o paper.c --header got
golden paper.h.txt
cp paper.c got
golden paper.c.txt
variant() {
    qbfc "${@:2}" | diff --new-line-format=%L --old-line-format= --unchanged-line-format= paper.c - |
        grep -E 'var|gate_|QBFC_(ASSERT|CLAUSE)|LAMBDA =|FLAGS =' >got
    golden "$1.txt"
}
variant names "$root/tests/golden/names.qbf" --smooth --lambda 3
variant gates "$root/tests/golden/gates.qcir"
variant count "$root/examples/after.qdimacs" --construction count --smooth
variant tally "$root"/examples/{paper.qbf,before.qdimacs} --construction tally

# changes NAME OLD NEW ADDED REMOVED
changes() {
    diff <(printf '%b' "$2" | qbfc) <(printf '%b' "$3" | qbfc) >changes
    is "$1" "$(grep -c '^>' changes) $(grep -c '^<' changes)" "$4 $5"
}
clauses=$(for i in {1..99}; do echo "$((i % 9 + 1)) -$((i % 7 + 1)) 0"; done)
changes 'a clause, from 99 to 100' "p cnf 9 99\n$clauses" "p cnf 9 100\n3 4 0\n$clauses" 1 0
changes 'a quantifier' 'p cnf 3 1\ne 1 2 3 0\n1 2 3 0' 'p cnf 3 1\ne 1 0\na 2 0\ne 3 0\n1 2 3 0' 1 1
changes 'a variable' 'p cnf 3 1\ne 2 3 0\n2 3 0' 'p cnf 3 1\ne 1 2 3 0\n2 3 0' 2 0
changes 'a conjunct' 'exists a b. (a | b) & (a ^ b)' 'exists a b. (a -> b) & (a | b) & (a ^ b)' 1 0
changes 'a gate' 'exists(a, b)\noutput(z)\ny = or(a, b)\nz = and(y, a)' \
    'exists(a, b)\noutput(z)\nx = xor(a, b)\ny = or(a, b)\nz = and(y, a, x)' 3 1
changes 'a copy made by prenexing' '(exists x. x) & (exists x. !x) & (exists y. y)' \
    '(exists x. x) & (exists x. !x) & (exists y. y) & (exists y. !y)' 3 0
changes 'comments, spacing and line ends' 'p cnf 2 1\na 1 0\ne 2 0\n1 -2 0\n' \
    'c note\r\np  cnf 2 1\r\na\t1 0\r\ne 2 0\r\n1\r\n-2 0' 0 0

gzip <"$root/examples/paper.qbf" >'other name.txt'
ok 'names and compression leave no trace' cmp paper.c <(qbfc 'other name.txt')
done_testing
