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

# cnf COUNT WIDTH and infix COUNT WIDTH print the same clauses, over 16 variables.
clause_lines() {
    awk -v count="$1" -v width="$2" 'BEGIN { for (i = 0; i < count; i++) {
        for (k = 0; k < width; k++) printf "%d ", ((i + k) % 16 + 1) * (k == i % width ? -1 : 1)
        print 0 } }'
}
cnf() { echo "p cnf 16 $1" && echo "e $(seq -s ' ' 16) 0" && clause_lines "$@"; }
# shellcheck disable=SC2317 # It is called by its name in $format.
infix() {
    echo "exists $(seq -s ' ' -f 'v%g' 16). true"
    clause_lines "$@" | sed -E 's/ 0$//; s/[0-9]+/v&/g; s/ / | /g; s/-/!/g; s/.*/\& (&)/' | tail -n +2
}
for format in cnf infix; do
    for options in '' --canonical --portable '--psi code' '--construction '{tally,blockwise,count}; do
        read -ra arguments <<<"$options"
        for count in 1 16 255; do
            changes "$format $options: clause $((count + 1))" "$($format "$count" 3)" \
                "$($format $((count + 1)) 3)" 1 0 "${arguments[@]}"
        done
    done
    changes "$format: a clause of 2,000 literals" "$($format 1 2000)" "$($format 2 2000)" 1 0
done
changes 'an empty clause' 'p cnf 1 1\ne 1 0\n1 0' 'p cnf 1 2\ne 1 0\n1 0\n0' 1 0 --canonical
changes 'a first conjunct that is no clause' 'exists a b. a | b' 'exists a b. (a | b) & (a ^ b)' 1 0 --canonical

is_text() { "$@" | qbfc | grep '^    "REQUIRE' >/dev/null && echo text || echo code; }
for format in cnf infix; do
    is "$format is code up to 256 rows" "$(is_text $format 256 2) $(is_text $format 257 2)" 'code text'
done
is 'and up to 4,096 literals' "$(is_text cnf 1 4096) $(is_text cnf 1 4097)" 'code text'
is 'or 4,096 operands and operators' "$(is_text infix 2 2048) $(is_text infix 2 2049)" 'code text'
# shellcheck disable=SC2317 # It is called through is_text.
variables() { printf 'p cnf %d 1\ne %s 0\n1 0\n' "$1" "$(seq -s ' ' "$1")"; }
is 'and up to 4,096 variables' "$(is_text variables 4096) $(is_text variables 4097)" 'code text'

# An edit of the macro REQUIRE reaches the statements and not the tables, so it tells which of them ran.
form_that_runs() {
    cnf "$1" 3 | qbfc | edited 's/^#define REQUIRE(term) holds .*/#define REQUIRE(term) abort();/' >form.c
    compile form.c -o form
    { ./form g 3/2^34 0 && echo tables || echo statements; } 2>/dev/null | tail -n 1
}
ulimit -c 0
is 'up to 16 clauses run as statements, and more from tables' "$(form_that_runs 16) $(form_that_runs 17)" 'statements tables'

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
tests/golden/true-as-name.txt --format limboole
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
