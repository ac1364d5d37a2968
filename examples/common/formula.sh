#!/bin/bash
# Prints a formula of N variables that is true or false, as asked. The two differ only in the
# outermost quantifier, so that both keep every row of the table busy.
set -euo pipefail
if [[ $# != 2 || ! $1 =~ ^(true|false)$ || ! $2 =~ ^[1-9][0-9]*$ ]]; then
    echo "usage: $0 true|false N" >&2
    exit 2
fi
n=$2 quantifiers=(forall exists) parity=
if [[ $1 == true ]]; then printf 'exists x%d. ' "$n"; else printf 'forall x%d. ' "$n"; fi
for ((i = n - 1; i > 0; i--)); do
    printf '%s x%d. ' "${quantifiers[i % 2]}" "$i"
    parity+="${parity:+ ^ }x$i"
done
echo "x$n${parity:+ & ($parity)}"
