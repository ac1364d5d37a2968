#!/bin/bash
# Real files from other projects, read in place. They are not ours to carry.
# shellcheck source=../support/tap.sh
source "$(dirname "$0")/../support/tap.sh"
# shellcheck source=../support/truth.sh
source "$root/tests/support/truth.sh"

corpus=$root/../shared/corpus
[[ -f $corpus/MANIFEST.tsv ]] || none_here "no corpus at $corpus"
patience=${QBFC_PATIENCE:-2}
relaxed=0

# Tabs would merge around an empty field.
while IFS='|' read -r name _ variables _ truth _; do
    file=$corpus/$name
    if [[ $truth == malformed ]]; then
        refuses "$name is refused" 1 ':[0-9]+:[0-9]+: error: ' qbfc "$file"
        continue
    fi
    input=("$file")
    if qbfc "$file" --emit code 2>&1 >/dev/null | grep -q 'error: .*--relaxed'; then
        input+=(--relaxed)
        relaxed=$((relaxed + 1))
    fi
    if ((variables <= 20)); then
        is "$name is $truth" "$(decided "${input[@]}")" "$truth"
        rm -f rows
        machine rows "${input[@]}" --construction blockwise 2>/dev/null
        is "$name is $truth by blocks" "$(./rows decide) $(./rows decide --method cell --force)" "$truth $truth"
    else
        rm -f large
        machine large "${input[@]}" 2>/dev/null
        like "$name answers g" "$(./large g 7/64 0)" '^-?[0-9]'
    fi
    [[ $truth == unknown ]] && continue
    answer=$(solved "${input[@]}")
    if [[ $answer == timeout ]]; then
        not_here "$name is $truth for depqbf" "no verdict in $patience s"
    else
        is "$name is $truth for depqbf" "$answer" "$truth"
        ((variables <= 20)) ||
            is "$name is $truth with --solver" "$(timeout 120 ./large decide --solver depqbf)" "$truth"
    fi
done < <(tail -n +2 "$corpus/MANIFEST.tsv" | tr '\t' '|')
ok "only $relaxed files need --relaxed" test "$relaxed" -le 5

done_testing
