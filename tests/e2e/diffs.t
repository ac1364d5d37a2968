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
        grep -E 'var_|varx_|gate_|N = ' >got
    golden "$1.txt"
}
variant names "$root/tests/golden/names.qbf" --smooth --lambda 3
variant gates "$root/tests/golden/gates.qcir"
variant count "$root/examples/after.qdimacs" --construction count --smooth
variant tally "$root"/examples/{paper.qbf,before.qdimacs} --construction tally

# changes NAME OLD NEW ADDED REMOVED [OPTION]...
changes() {
    diff <(printf '%b' "$2" | qbfc "${@:6}") <(printf '%b' "$3" | qbfc "${@:6}") >changes
    is "$1" "$(grep -c '^>' changes) $(grep -c '^<' changes)" "$4 $5"
}
clauses=$(for i in {1..99}; do echo "$((i % 9 + 1)) -$((i % 7 + 1)) 0"; done)
changes 'a clause, from 99 to 100' "p cnf 9 99\n$clauses" "p cnf 9 100\n3 4 0\n$clauses" 1 0
changes 'a clause, as text' "p cnf 9 99\n$clauses" "p cnf 9 100\n$clauses\n3 4 0" 1 0 --psi text
changes 'the last clause' "p cnf 9 99\n$clauses" "p cnf 9 100\n$clauses\n3 4 0" 1 0
changes 'a quantifier' 'p cnf 3 1\ne 1 2 3 0\n1 2 3 0' 'p cnf 3 1\ne 1 0\na 2 0\ne 3 0\n1 2 3 0' 1 1
changes 'a variable, and the three lines of constants' 'p cnf 3 1\ne 2 3 0\n2 3 0' 'p cnf 3 1\ne 1 2 3 0\n2 3 0' 4 3
changes 'a conjunct' 'exists a b. (a | b) & (a ^ b)' 'exists a b. (a -> b) & (a | b) & (a ^ b)' 1 0
changes 'a gate' 'exists(a, b)\noutput(z)\ny = or(a, b)\nz = and(y, a)' \
    'exists(a, b)\noutput(z)\nx = xor(a, b)\ny = or(a, b)\nz = and(y, a, x)' 2 1
changes 'a copy made by prenexing' '(exists x. x) & (exists x. !x) & (exists y. y)' \
    '(exists x. x) & (exists x. !x) & (exists y. y) & (exists y. !y)' 5 3
changes 'comments, spacing and line ends' 'p cnf 2 1\na 1 0\ne 2 0\n1 -2 0\n' \
    'c note\r\np  cnf 2 1\r\na\t1 0\r\ne 2 0\r\n1\r\n-2 0' 0 0

rows() { { echo 'exists a b. true' && yes "& $2" | head -n "$(($1 - 1))"; } | sed '1s/true/(a | b)/' | qbfc | grep -c '^    "REQUIRE'; }
is 'psi is code up to 256 rows, and text beyond' "$(rows 256 '(a ^ b)') $(rows 257 '(a ^ b)')" '0 257'
is 'plain clauses only up to 16' "$(rows 16 '(a | !b)') $(rows 17 '(a | !b)')" '0 17'

# The line "Made by:" gives the same file again, and no line is wider than 100 columns.
while read -r file options; do
    read -ra arguments <<<"${file#-} $options"
    (cd "$root" && qbfc "${arguments[@]}") >first.c || bail_out "cannot generate $options"
    read -ra again < <(sed -n '/Made by:/,/Build:/p' first.c | sed '$d; s/^ \*\( Made by:  qbfc\)\?//' | xargs)
    [[ $file == - ]] || again+=("$root/$file")
    ok "$options: its options rebuild it" cmp first.c <(qbfc "${again[@]}")
    is 'and its lines fit' "$(awk 'length > 100' first.c)" ''
done <<'END'
examples/paper.qbf --lambda 2 --prefix other --canonical --psi text
examples/paper.qbf --smooth --log2-B 6
examples/paper.qbf --construction amplified
examples/paper.qbf --construction count --portable
examples/paper.qbf --construction tally
tests/vectors/counting.qbf --construction blockwise --smooth --order 2 --portable
examples/even.tm --construction tally --input 1 --space k+2 --accept halt-accept
- --construction universal --of blockwise --smooth --order 2
- --construction expspace
- --construction custom --rows 3 --log2-columns 4
END

# ---- --canonical ----

changes 'shuffled clauses and literals' 'p cnf 3 3\ne 1 2 3 0\n1 -2 0\n3 2 -1 0\n-3 0' \
    'p cnf 3 3\ne 1 2 3 0\n-3 0\n2 -1 3 0\n-2 1 0' 0 0 --canonical
changes 'shuffled and regrouped terms' 'exists a b c. (a | (b ^ c) | !c) & (a <-> b & c) & (c -> a)' \
    'exists a b c. (a <- c) & ((c & b <-> a) & (!c | ((c ^ b) | a)))' 0 0 --canonical
prefix='exists(1, 2)\nforall(3)\n'
before="${prefix}output(8)\n4 = or(1, 2)\n5 = xor(2, 3)\n6 = and(5, -1)\n7 = or(6, 3)\n8 = and(4, 7)"
changes 'renumbered and reordered gates' "$before" \
    "${prefix}output(20)\n9 = xor(3, 2)\n4 = and(-1, 9)\n5 = or(3, 4)\n6 = or(2, 1)\n20 = and(5, 6)" 0 0 --canonical
changes 'a gate put in changes itself, its one user, the output and its use' "$before" \
    "${prefix}output(9)\n4 = and(1, 3)\n5 = or(1, 2, 4)\n6 = xor(2, 3)\n7 = and(6, -1)\n8 = or(7, 3)\n9 = and(5, 8)" \
    4 3 --canonical
changes 'a swap within a block changes only the prefix' 'exists a b. a | b' 'exists b a. a | b' 1 1 --canonical

gzip <"$root/examples/paper.qbf" >'other name.txt'
ok 'names and compression leave no trace' cmp paper.c <(qbfc 'other name.txt')
done_testing
