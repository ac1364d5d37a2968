#!/bin/bash
# Real files from other projects, read in place. They are not ours to carry.
# shellcheck source=../support/tap.sh
source "$(dirname "$0")/../support/tap.sh"
# shellcheck source=../support/truth.sh
source "$root/tests/support/truth.sh"

corpus=$root/../shared/corpus
[[ -f $corpus/MANIFEST.tsv ]] || skip_all "no corpus at $corpus"
patience=${QBFC_PATIENCE:-2}

# Tabs would merge around an empty field.
while IFS='|' read -r name _ variables _ truth _; do
    file=$corpus/$name
    if [[ $truth == malformed ]]; then
        refuses "$name is refused" 1 ':[0-9]+:[0-9]+: error: ' qbfc "$file"
        continue
    fi
    if ((variables <= 20)); then
        is "$name is $truth" "$(decided "$file")" "$truth"
        rm -f rows
        machine rows "$file" --construction blockwise 2>/dev/null
        is "$name is $truth by blocks" "$(./rows decide) $(./rows decide --method cell --force)" "$truth $truth"
    else
        rm -f large
        machine large "$file" 2>/dev/null
        like "$name answers g" "$(./large g 7/64 0)" '^-?[0-9]'
    fi
    [[ $truth == unknown ]] && continue
    answer=$(solved "$file")
    if [[ $answer == timeout ]]; then
        skip "$name is $truth for depqbf" "no verdict in $patience s"
    else
        is "$name is $truth for depqbf" "$answer" "$truth"
        ((variables <= 20)) ||
            is "$name is $truth with --solver" "$(timeout 120 ./large decide --solver depqbf)" "$truth"
    fi
done < <(tail -n +2 "$corpus/MANIFEST.tsv" | tr '\t' '|')

done_testing
