#!/bin/bash
# Each file of tests/readers gives the messages and the formula in tests/readers/EXPECTED.txt. To
# renew that, run this with QBFC_RENEW=1 and read the diff.
# shellcheck source=../support/tap.sh
source "$(dirname "$0")/../support/tap.sh"
# shellcheck source=../support/truth.sh
source "$root/tests/support/truth.sh"

cases=$root/tests/readers

transcript() {
    local options=(--emit infix)
    [[ $1 == *.qcir ]] && options=(--emit qcir)
    [[ $1 == *.cnf || $1 == *.qdimacs ]] && options=(--emit qdimacs)
    [[ $1 == *.tm ]] && options=(--emit code --space 2)
    echo "== $1"
    (cd "$cases" && qbfc "${options[@]}" "$1" 2>&1) >said
    local status=$?
    cat said
    if grep -q 'or give --relaxed' said; then
        echo '-- with --relaxed'
        (cd "$cases" && qbfc "${options[@]}" --relaxed "$1" 2>&1)
    fi
    echo "-- status $status"
}

for file in "$cases"/[a-z]*; do transcript "${file##*/}"; done >got
[[ -v QBFC_RENEW ]] && cp got "$cases/EXPECTED.txt"
for file in "$cases"/[a-z]*; do
    part="/^== ${file##*/}\$/,/^-- status/p"
    is "${file##*/}" "$(sed -n "$part" got)" "$(sed -n "$part" "$cases/EXPECTED.txt")"
done

# ---- --format ----

printf '#x\nx\n' >both
is "--format infix takes # for a comment" "$(qbfc both --format infix --emit infix)" $'exists x.\nx'
is "--format limboole has no constants" "$(qbfc --format limboole --emit infix <<<'true')" \
    $'exists vtrue.\nvtrue'
for format in qdimacs qcir tm; do
    refuses "--format $format is obeyed" 1 '^<stdin>:1:' qbfc --format "$format" <<<'a | b'
done
refuses "comments alone are no DIMACS" 1 'only comments' qbfc --format qdimacs <<<c

# ---- Formulas with nothing in them ----

for case in 'true:p cnf 0 0' 'false:p cnf 0 1 0' 'true:p cnf 1 0 a 1 0' 'false:p cnf 1 1 a 1 0 0' \
    'true:true' 'false:false'; do
    for format in qdimacs qcir infix; do
        qbfc --emit "$format" -o written <<<"${case#*:}"
        is "${case#*:}, through $format" "$(solved --strict written)" "${case%%:*}"
    done
done

# ---- Files ----

refuses "a missing file" 1 '^nowhere: error: cannot open: No such file' qbfc nowhere
refuses "a folder" 1 '^\.: error: cannot read: Is a directory' qbfc .
refuses "a file's name is made harmless" 1 '^a\?\[2Jb: error' qbfc $'a\e[2Jb'

# ---- Archives ----

{ echo 'p cnf 30000 30000' && seq 30000 | sed 's/$/ 0/'; } >plain
qbfc plain --emit qdimacs >wanted
# shellcheck disable=SC2317 # called through ok
same_formula() { qbfc --strict --emit qdimacs "$@" | cmp - wanted; }
for packer in gzip bzip2 xz zstd; do
    "$packer" <plain >packed
    ok "$packer, from a file" same_formula packed
    ok "$packer, from a pipe" same_formula < <(cat packed)
    ok "$packer, in several members" same_formula \
        <("$packer" </dev/null && head -c 1001 plain | "$packer" && tail -c +1002 plain | "$packer")
    ok "$packer, padded with zeros" same_formula <(cat packed && head -c 512 /dev/zero)
    ok "$packer, inside gzip" same_formula <(gzip <packed)
    damage="^<stdin>: error: the $packer archive is damaged or cut short$"
    refuses "$packer, cut short" 1 "$damage" qbfc < <(head -c 1000 packed)
    refuses "$packer, without its last byte" 1 "$damage" qbfc < <(head -c -1 packed)
    refuses "$packer, with text after it" 1 "$damage" qbfc < <(cat packed && echo '1 2 3 4 5 6 7 0')
    refuses "$packer, damaged" 1 "$damage" qbfc < <(head -c 999 packed && printf xyz && tail -c +1003 packed)
    refuses "$packer, empty" 1 'the file is empty' qbfc < <("$packer" </dev/null)
done
ok "zstd, after a skippable frame" same_formula <(printf 'P*M\x18\1\0\0\0x' && zstd <plain)

# ---- Small edits move little ----

# moved BEFORE AFTER: how many lines the prenex circuit loses and gains.
moved() {
    diff <(qbfc --emit qcir <<<"$1") <(qbfc --emit qcir <<<"$2" 2>/dev/null) | grep -c '^[<>]'
}
gates=$'free(x, y)\noutput(t)\np = and(x, y)\nq = or(x, y)\nr = xor(x, y)\n'
is "gates keep the file's order" "$(moved "${gates}t = and(p, q, r)" "${gates}t = and(r, q, p)")" 2
is "a gate added at the end moves only itself" \
    "$(moved "${gates}t = and(p, q, r)" "${gates/and(x/and(new}t = and(p, q, r) new = or(x)")" 3

# In a file of this length, the variables up to 348 are looked up in an array, and later ones by hash.
{ echo 'p cnf 379 60' && seq -f '%g 0' 320 379; } >around.cnf
is 'variables on both sides of the array' "$(qbfc around.cnf --emit qdimacs | grep -c '^[0-9]* 0$')" 60
done_testing
