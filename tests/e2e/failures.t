#!/bin/bash
# Each allocation fails in turn. The run then either gives its usual answer, or status 1 and a
# message; and it never leaves half a file.
# shellcheck source=../support/tap.sh
. "$(dirname "$0")/../support/tap.sh"

export ASAN_OPTIONS=${ASAN_OPTIONS-}:detect_leaks=0 # running out of memory in GMP exits at once
mkdir made
: >stdin

# survives COMMAND...: tries the first 40 allocations, and then ever fewer.
survives() {
    rm -f made/*
    run env FAIL_AT=0 "$@" <stdin
    local usual faults=() failed=0 k
    usual="$status $out $(cat made/* 2>/dev/null)"
    for ((k = 1; ; k += k < 40 ? 1 : k / 8)); do
        rm -f made/*
        run env FAIL_AT=$k timeout 60 "$@" <stdin
        [[ $err == *'no allocation failed'* ]] && break
        if [[ "$status $out $(cat made/* 2>/dev/null)" != "$usual" ]]; then
            failed=$((failed + 1))
            [[ $status == 1 && $err$out == *memory* && -z $(ls -A made) ]] || faults+=("$k: $status $err")
        fi
        ((${#faults[@]} < 3)) || break
    done
    is "${*##*/}" "$((failed > 0)) ${faults[*]}" '1 '
}

qbfc=$build/tests/qbfc-failing
examples=$root/examples
gzip <"$examples/after.qdimacs" >packed
survives "$qbfc" packed -o made/f.c --header made/f.h
survives "$qbfc" "$root/tests/inputs/powershell.qdimacs" --emit code -o made/code
survives "$qbfc" "$root/tests/golden/gates.qcir" --emit infix -o made/f
survives "$qbfc" "$root/tests/golden/names.qbf" --emit qcir -o made/f
survives "$qbfc" "$root/tests/inputs/prefix.boole" --emit qdimacs -o made/f
survives "$qbfc" "$examples/even.tm" --input 1 --space 2 -o made/f.c

failing() {
    qbfc "${@:2}" -o "$1.c" && compile "$1.c" "$root/tests/programs/failing.c" -o "$1" \
        -Wl,--wrap=malloc,--wrap=calloc,--wrap=realloc
}
failing f "$examples/paper.qbf"
survives ./f g 7/64 1e-2000000
survives ./f h 0.39 -m 50
survives ./f table
survives ./f verify
survives ./f sample --points 3
survives ./f plot -o made/f.svg
survives ./f decide --solver depqbf
for method in cell gauss picard; do
    survives ./f solve 1/4 -m 20 --method $method
done
echo '1 9.3132257461547852e-10' >stdin
survives ./f score

{ echo "exists($(seq -s , 12))" && echo 'output(g5000)' && echo 'g1 = xor(1, 12)' &&
    for i in {2..5000}; do echo "g$i = xor(g$((i - 1)), $((i % 12 + 1)))"; done; } >long.qcir
failing long long.qcir
survives ./long g 1/3 0
survives ./long decide

failing universal --construction universal
survives ./universal decide "$(qbfc "$root/tests/golden/gates.qcir" --emit code)"
failing expspace --construction expspace
survives ./expspace decide "$(qbfc "$examples/even.tm" --input 11 --space 3 --emit code)"
done_testing
