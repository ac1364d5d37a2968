#!/bin/bash
# Every file of tests/inputs gives what EXPECTED.tsv says, however it is saved.
# shellcheck source=../support/tap.sh
source "$(dirname "$0")/../support/tap.sh"
# shellcheck source=../support/truth.sh
source "$root/tests/support/truth.sh"

# resaved FILE: the ways of saving it that change the generated C.
resaved() {
    local way
    sed 's/$/\r/' "$1" >crlf
    tr '\n' '\r' <"$1" >cr
    sed 's/ /\xc2\xa0\t/g; s/$/\n/' "$1" >spaces
    { printf '\xef\xbb\xbf' && printf %s "$(<"$1")"; } >marked
    # With neither a 0 nor a line end, this file would look cut short.
    [[ $1 == */missing-final-zero.cnf ]] && echo >>marked
    { printf '\xff\xfe' && iconv -f UTF-8 -t UTF-16LE crlf; } >little
    { printf '\xfe\xff' && iconv -f UTF-8 -t UTF-16BE "$1"; } | gzip >big
    for way in crlf cr spaces marked little big; do
        qbfc "$way" 2>/dev/null | cmp -s - decided.c || echo "$way"
    done
}

while IFS=$'\t' read -r name truth count warns; do
    file=$root/tests/inputs/$name
    if [[ $truth == error ]]; then
        refuses "$name is refused" 1 "$name:[0-9]+:[0-9]+: error: " qbfc "$file"
        continue
    fi
    is "$name is $truth" "$(decided "$file")" "$truth"
    is "$name is $truth for depqbf" "$(solved "$file")" "$truth"
    run qbfc "$file"
    if [[ $warns == yes ]]; then
        like "$name warns" "$err" "$name:[0-9]+:[0-9]+: warning: "
        refuses "$name fails under --strict" 1 ': error: ' qbfc --strict "$file"
    else
        is "$name is quiet" "$err" ""
        ok "$name passes under --strict" qbfc --strict "$file"
    fi
    [[ $name == gzip* || $name == powershell* ]] || is "$name, saved otherwise" "$(resaved "$file")" ""
    if [[ $count != - ]]; then
        rm -f counter
        machine counter --construction count "$file" 2>/dev/null
        is "$name has $count models" "$(./counter decide)" "$count"
    fi
done < <(tail -n +2 "$root/tests/inputs/EXPECTED.tsv")

done_testing
