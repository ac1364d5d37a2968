#!/bin/bash
# On seeded random formulas, the whole chain agrees with depqbf: from the exact h and from g alone.
# shellcheck source=../support/tap.sh
. "$(dirname "$0")/../support/tap.sh"

RANDOM=2010
formula() {
    local n=$((1 + RANDOM % $1)) v i
    echo "p cnf $n $((n + 1))"
    for ((v = n; v > 0; v--)); do
        if ((RANDOM % 3)); then echo "e $v 0"; else echo "a $v 0"; fi
    done
    for ((i = 0; i < 3 * (n + 1); i++)); do
        printf '%d ' $(((1 + RANDOM % n) * (RANDOM % 2 * 2 - 1)))
        ((i % 3 < 2)) || echo 0
    done
}

machine universal --construction universal
got='' wanted=''
for round in {0..99}; do
    formula $((round < 8 ? 7 : 18)) >f.qdimacs
    depqbf f.qdimacs >/dev/null
    verdict=$?
    ./universal decide "$(qbfc f.qdimacs --emit code)" >/dev/null
    got+=" $?" wanted+=" $verdict"
    ((round < 16)) || continue
    machine f f.qdimacs
    ./f decide >/dev/null
    got+=" $?" wanted+=" $verdict"
    ((round < 8)) || continue
    ./f decide --method cell >/dev/null
    got+=" $?" wanted+=" $verdict"
done
is 'the verdicts' "$got" "$wanted"
like 'both verdicts occur, again and again' "$wanted" '(10.*20.*){10}'
done_testing
