#!/bin/bash
# What earlier releases generated still compiles, silently, and gives the same answers. Each folder
# of tests/compat/released has machines, clients of the C functions, and a transcript. tests/python
# runs its client.py.
# shellcheck source=../support/tap.sh
. "$(dirname "$0")/../support/tap.sh"

for release in "$root"/tests/compat/released/*/; do
    version=$(basename "$release")
    for source in "$release"*.c; do
        name=$(basename "$source" .c)
        also=()
        case $name in
        client) also=(-DQBFC_NO_MAIN "$release/block.c") ;;
        *_client) also=(-DQBFC_NO_MAIN "$release/${name%_client}.c") ;;
        custom) also=("$release"/table/*.c) ;;
        esac
        ok "$version: $name.c compiles" compile -Wall -Wextra -Wpedantic -Werror "$source" "${also[@]}" -o "$name"
    done
    cp "$release"/*.code .
    while read -ra command; do
        echo "\$ ${command[*]}"
        "${command[@]}" 2>&1 </dev/null
        echo "status $?"
    done < <(sed -n 's/^\$ //p' "$release/transcript.txt") >got
    ok "$version: the transcript" diff "$release/transcript.txt" got
done
done_testing
