#!/bin/bash
# The runtime pasted into one file must be silent as C11 and as C++17 and C++20, with and without main.
set -euo pipefail
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
"${QBFC_BUILD:-build}/qbfc" examples/paper.qbf --standalone -o "$work/f.c"

warnings=(-Wall -Wextra -Wpedantic -Werror)
for compiler in 'gcc -std=c11' 'clang -std=c11' 'g++ -std=c++17 -x c++' 'clang++ -std=c++20 -x c++'; do
    read -ra command <<<"$compiler"
    for main in -UQBFC_NO_MAIN -DQBFC_NO_MAIN; do
        "${command[@]}" "${warnings[@]}" "$main" -fsyntax-only "$work/f.c"
    done
done
# Some of gcc's warnings come only from its optimizer.
gcc -std=c11 -O2 "${warnings[@]}" -c "$work/f.c" -o "$work/f.o"

# Templates are no C until they are filled in, so the linters read one file of each.
flags=(-std=c11 -Iruntime/include -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Werror)
for options in 'examples/paper.qbf --construction='{block,blockwise,count,amplified}{,\ --portable} \
    'examples/paper.qbf --construction=tally' examples/after.qdimacs --construction={universal,expspace}; do
    read -ra arguments <<<"$options"
    "${QBFC_BUILD:-build}/qbfc" "${arguments[@]}" -o "$work/f.c"
    gcc "${flags[@]}" -fsyntax-only "$work/f.c"
    clang-tidy --quiet --config-file=.clang-tidy "$work/f.c" -- "${flags[@]}" 2>"$work/noise"
done
