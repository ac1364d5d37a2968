#!/bin/bash
# Programs and codes of earlier releases give the same answers on machines that are generated now.
# Each folder of tests/compat/released lists those machines, and has clients of the C functions,
# stored codes and a transcript. tests/python runs its client.py.
# shellcheck source=../support/tap.sh
. "$(dirname "$0")/../support/tap.sh"

ln -s "$root/examples" "$root/tests" .
for release in "$root"/tests/compat/released/*/; do
    version=$(basename "$release")
    cp "$release"/*.code "$release"/*client.c .
    while read -r name options; do
        read -ra arguments <<<"$options"
        qbfc "${arguments[@]}" -o "$name.c" 2>/dev/null || bail_out "cannot generate $name"
        also=()
        [[ $name == custom ]] && also=("$release"/table/*.c)
        compile "$name.c" "${also[@]}" -o "$name"
    done <"$release/machines.txt"
    for client in "$release"*client.c; do
        name=$(basename "$client" .c)
        source=block.c
        [[ $name == *_client ]] && source=${name%_client}.c
        ok "$version: $name.c compiles" compile -Wall -Wextra -Wpedantic -Werror -DQBFC_NO_MAIN \
            "$name.c" "$source" -o "$name"
    done
    while read -ra command; do
        echo "\$ ${command[*]}"
        "${command[@]}" 2>&1 </dev/null
        echo "status $?"
    done < <(sed -n 's/^\$ //p' "$release/transcript.txt") >got
    # The keys of `info` from "point" on are new, and a transcript does not have them.
    sed -i 's/, "point": .*}$/}/' got
    ok "$version: the transcript" \
        diff <(sed -f "$root/tests/compat/reworded.sed" "$release/transcript.txt") got
done
done_testing
