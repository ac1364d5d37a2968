#!/bin/bash
# Known answers from a separate model. A row has qbfc's arguments, the program's arguments, and the
# two integers that it may print.
# shellcheck source=../support/tap.sh
. "$(dirname "$0")/../support/tap.sh"

cp "$root"/tests/vectors/*.{qdimacs,qbf} .
rows=rows.tsv
{ cat "$root/tests/vectors/vectors.tsv" && tail -n +2 "$root/tests/vectors/more.tsv"; } >$rows
checked=0

while read -ra options; do
    qbfc "${options[@]}" -o f.c && compile f.c "$root/tests/vectors/table.c" -o f
    wrong=()
    while IFS=$'\t' read -r _ command floor ceiling; do
        read -ra arguments <<<"$command"
        got=$(./f "${arguments[@]}" 2>&1)
        [[ $got == "$floor" || $got == "$ceiling" ]] || wrong+=("$command: $got, not $floor")
        checked=$((checked + 1))
    done < <(awk -F '\t' -v options="${options[*]}" '$1 == options' "$rows")
    is "${options[*]}" "${wrong[*]}" ''
done < <(tail -n +2 "$rows" | cut -f 1 | sort -u)

is 'every row was tried' "$checked" "$(tail -n +2 "$rows" | wc -l)"
done_testing
