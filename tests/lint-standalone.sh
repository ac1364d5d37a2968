#!/bin/bash
# The runtime pasted into one file must be silent as C11 and as C++17 and C++20, with and without main.
set -euo pipefail
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
"${QBFC_BUILD:-build}/qbfc" examples/paper.qbf --standalone -o "$work/f.c"

for compiler in 'gcc -std=c11' 'clang -std=c11' 'g++ -std=c++17 -x c++' 'clang++ -std=c++20 -x c++'; do
    read -ra command <<<"$compiler"
    for main in -UQBFC_NO_MAIN -DQBFC_NO_MAIN; do
        "${command[@]}" -O2 -Wall -Wextra -Wpedantic -Werror "$main" -c "$work/f.c" -o "$work/f.o"
    done
done
