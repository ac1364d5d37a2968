#!/bin/bash
# --portable: the same machine, in C99 with libm alone.
# shellcheck source=../support/tap.sh
. "$(dirname "$0")/../support/tap.sh"

paper=$root/examples/paper.qbf vectors=$root/tests/vectors
while read -r relative verdict file options; do
    read -ra arguments <<<"$vectors/$file $options"
    qbfc "${arguments[@]}" --prefix full -o full.c --header full.h
    qbfc "${arguments[@]}" --portable --prefix small -o small.c --header small.h
    compile -I. -DQBFC_NO_MAIN "$root/tests/programs/portable.c" full.c small.c -o compare
    ok "$file $options: its functions" ./compare "$relative"
    "${cc[@]}" -O2 -std=c99 -Wall -Wextra -Wpedantic -Werror small.c -lm -o small
    run ./small
    like 'its main' "$status:$out$err" "^$verdict"
done <<'END'
0 10:true paper.qdimacs
0 10:true empty.qdimacs
0 1:doubles.cannot true4.qdimacs
0 20:false false4.qdimacs --log2-B 5
0 10:true true7.qdimacs --log2-B 5
0 0:3$ paper.qdimacs --construction count --lambda 3
0 10:true paper.qdimacs --construction amplified
0 10:true counting.qbf --construction blockwise
0 10:true mixed.qbf --construction blockwise --log2-B 7
0x1p-40 10:true paper.qdimacs --smooth
0x1p-40 0:3$ paper.qdimacs --construction count --smooth
0x1p-40 1:doubles.cannot counting.qbf --construction blockwise --smooth --order 3
END

qbfc "$paper" --portable -o f.c
is 'it includes only standard headers' "$(grep -o '^#include.*' f.c | xargs)" \
    '#include <math.h> #include <stdbool.h> #include <stdint.h> #include <stdio.h>'
run_edited() { edited "$2" "$1" >edited.c && cc edited.c -lm -o edited && ./edited; }
is 'an edit of the prefix is obeyed' "$(run_edited f.c 's/EXISTS(var_x2)/FORALL(var_x2)/')" false
is 'and one of B' "$(run_edited f.c 's/LOG2_B = 10/LOG2_B = 12/')" true
refuses 'a constant that does not fit is refused' 1 constants_fit run_edited f.c 's/Q = 5, /Q = 7, /'
refuses 'and so is one more variable' 1 constants_fit run_edited f.c 's/FORALL(var_x1)/& EXISTS(more)/'
qbfc "$paper" --portable --construction blockwise -o blocks.c
refuses 'and an edited prefix of blockwise' 1 'generate the file again' \
    run_edited blocks.c 's/EXISTS(var_x2)/FORALL(var_x2)/'
refuses 'past Q = 52' 1 'past 2\^52 a double cannot name one' qbfc "$vectors/wide40.qdimacs" --portable
refuses 'not for tally' 2 '--portable is for block, blockwise, count and amplified' \
    qbfc "$paper" --portable --construction tally

# One block of 14 and two of 9 in all are within reach of doubles.
{ echo "exists $(seq -f 'x%g' 14 | xargs)." && seq -f 'x%g &' 13 && echo '!x14'; } |
    qbfc --portable --construction blockwise -o wide.c
echo 'forall a b c d. exists e f g h i. (a ^ e) & (b ^ f) & (c ^ g) & (d ^ h) & i & !a' |
    qbfc --portable --construction blockwise --smooth -o two.c
qbfc "$paper" --portable --construction amplified -o amplified.c
qbfc "$paper" --portable --construction count -o count.c

# builds NAME COMMAND...: the compiler is silent, and the programs answer.
builds() {
    local source answers=
    command -v "$2" >/dev/null || { skip "$1" 'see make deps-portable' && return; }
    for source in f wide two amplified count; do
        answers+=$("${@:2}" $source.c -o program.exe -lm 2>&1 && "${runner[@]}" ./program.exe)' '
    done
    is "$1" "$answers" "$wanted"
}
warnings=(-O2 -Wall -Wextra -Wpedantic) wanted='true true false true 3 ' runner=(env)
builds gcc gcc -std=c99 "${warnings[@]}"
builds clang clang -std=c99 "${warnings[@]}"
builds tcc tcc -Wall
builds C++ g++ -x c++ -std=c++11 "${warnings[@]}"
builds 'C++20 with clang' clang++ -x c++ -std=c++20 "${warnings[@]}"
runner=(node --no-warnings --experimental-wasi-unstable-preview1 "$root/tests/programs/wasi.mjs")
echo 'int main(void) { return 0; }' >probe.c
if { clang --target=wasm32-wasi probe.c -o probe.wasm && "${runner[@]}" probe.wasm; } 2>/dev/null; then
    builds 'WebAssembly, under Node' clang --target=wasm32-wasi -std=c99 "${warnings[@]}"
else
    skip WebAssembly 'see make deps-portable'
fi
runner=(head -c 2) wanted='MZ MZ MZ MZ MZ '
builds 'for Windows' x86_64-w64-mingw32-gcc -std=c99 "${warnings[@]}"
done_testing
