#!/bin/bash
# Generated files compile anywhere, silently, and link together.
# shellcheck source=../support/tap.sh
. "$(dirname "$0")/../support/tap.sh"

paper=$root/examples/paper.qbf
include=$(qbfc --cflags)
echo 'p cnf 0 0' >empty.cnf
qbfc empty.cnf -o empty.c
qbfc "$root/tests/golden/names.qbf" --smooth -o names.c --header names.h
qbfc "$root/tests/golden/gates.qcir" --construction amplified -o gates.c
qbfc "$root/examples/after.qdimacs" --construction count --smooth --lambda 1000000000 -o count.c
qbfc "$paper" empty.cnf "$root/tests/golden/gates.qcir" --construction tally -o tally.c
qbfc "$paper" empty.cnf --construction tally --psi text -o tally_text.c
qbfc "$root/tests/golden/names.qbf" --psi text -o text.c
qbfc "$root/tests/vectors/mixed.qbf" --construction blockwise --smooth --order 1000 -o blockwise.c
qbfc "$root/examples/even.tm" --construction tally --space k+1 -o endless.c
qbfc --construction custom --rows 1 --log2-columns 0 -o custom.c
qbfc --construction universal --of count -o friedman.c
qbfc --construction universal --of blockwise --smooth -o smooth.c
echo 'exists a b c. (!a | b & c) & (!a & (b | c) | !(a ^ b) & true) & (a <-> a) & (!a ^ (b & !c))' | qbfc -o terms.c
qbfc --construction universal -o universal.c
qbfc --construction expspace -o expspace.c
qbfc "$paper" --standalone --header alone.h >/dev/null
{ echo 'p cnf 900 1' && seq 900 && echo 0; } | qbfc -o long_line.c
echo '#include "names.h"' >header.c
echo '#include "alone.h"' >alone_header.c

for compiler in 'gcc -std=c11 -O2' 'gcc -std=c11 -O0' 'clang -std=c11 -O2' 'g++ -std=c++17 -x c++ -O2' \
    'clang++ -std=c++17 -x c++ -Os'; do
    read -ra command <<<"$compiler"
    if command -v "${command[0]}" >/dev/null; then
        run "${command[@]}" -Wall -Wextra -Wpedantic "$include" -c ./*.c
        is "silent under $compiler" "$status$out$err" 0
    else
        skip "$compiler" 'not installed'
    fi
done

is 'each #line is true' "$(awk '/^#line/ { print $2 - FNR }' text.c tally_text.c | xargs)" '1 1'

decides() { is "$1" "$(./f decide 2>&1)" "$2"; }
compile -O2 names.c -o f
decides "the user's names are harmless" true
compile -O2 gates.c -o f
decides 'a circuit' true

mkdir other && cp -r "$build"/include/* other
edited 's/QBFC_INTERFACE [0-9]*$/QBFC_INTERFACE 99/' "$build/include/qbfc.h" >other/qbfc.h
refuses 'a file of another release' 1 'generate it again' cc -Iother -c names.c
edited 's/QBFC_INTERFACE != [0-9]*/0/' names.c >stale.c && cc -Iother -c stale.c && rm stale.c
read -ra libraries < <(qbfc --libs)
refuses 'and its object' 1 'or_generate_the_file_again' "${cc[@]}" stale.o "${libraries[@]}" -o stale
refuses 'a 32-bit long' 1 'a 64-bit long' cc -U__SIZEOF_LONG__ -D__SIZEOF_LONG__=4 "$include" -c names.c

# A prefix could turn an exported name into one that the file uses for something else.
qbfc --construction expspace --standalone -o all.c
suffixes=$(grep -o 'qbf_\w*' names.h | sort -u | sed 's/^qbf//' | paste -sd '|')
is 'no prefix can collide with the runtime' \
    "$(cat all.c tally.c | grep -owE "\w+($suffixes)" | grep -v '^qbfc\?_' | sort -u)" ''

# ---- Linking ----

qbfc "$paper" --prefix one --header one.h -o one.c
qbfc "$paper" --prefix two --header two.h -o two.c --construction amplified
together='0 differences; h(1) = 0x1p-30 and 0x1p+0'
compile -DQBFC_NO_MAIN -I. "$root/tests/programs/two_machines.c" one.c two.c -o both
run ./both
is 'two machines in one program' "$status $out$err" "0 $together"

compile -shared -fPIC one.c -o libone.so
compile -shared -fPIC two.c -o libtwo.so
compile -I. "$root/tests/programs/two_machines.c" "$PWD/libone.so" "$PWD/libtwo.so" -o both
is 'as shared objects' "$(./both 2>&1)" "$together"

{ echo 'exists(' && seq -s , 31 && echo ')' && echo 'output(g4096)' && echo 'g1 = or(-1, 31)' &&
    for i in {2..4096}; do echo "g$i = or(g$((i - 1)), 2)"; done; } | tr -d '\n' | sed 's/)/)\n/g' >wide.qcir
for options in --smooth --construction={block,blockwise,count,amplified}; do
    # A checked build compares with the plain path, which does allocate.
    [[ ${cc[*]} == *QBFC_CHECKED* ]] && break
    qbfc wide.qcir "$options" --prefix one -o wide.c
    compile -DQBFC_NO_MAIN -I. "$root"/tests/programs/{only_g,failing}.c wide.c -o only_g \
        -Wl,--wrap=malloc,--wrap=calloc,--wrap=realloc -Wl,-Bstatic -lmpfr -lgmp -Wl,-Bdynamic
    run env FAIL_AT=1 ./only_g
    is "qbf_g does not allocate at n = 31 with 4,096 gates, $options" "$status $err" '0 no allocation failed'
done
if [[ ${#cc[@]} != 1 ]]; then
    not_here 'a client of g alone links only the core' 'an instrumented build holds on to every function'
else
    is 'a client of g alone links only the core' "$(nm only_g | grep -cE 'qbfc_(search|solve|main|h_)')" 0
fi
if [[ ${#cc[@]} == 1 ]]; then
    qbfc "$paper" -o light.c --header light.h
    printf '#include "light.h"\nint main(void) { return qbf_g(0.1, 0) > 1; }\n' >light_client.c
    compile -O2 -DQBFC_NO_MAIN light.c light_client.c -o light
    ok 'and its code and data stay below 64 KB' test "$(size light | awk 'NR == 2 { print $1 + $2 }')" -lt 65536
fi

# Two objects with one prefix, of which the program links the first or loads it for all to see.
echo 'exists x. x' >other.qbf
for form in '' --standalone; do
    qbfc "$paper" $form -o same1.c && compile -shared -fPIC -DQBFC_NO_MAIN same1.c -o libsame1.so
    qbfc other.qbf $form -o same2.c && compile -shared -fPIC -DQBFC_NO_MAIN same2.c -o libsame2.so
    "${cc[@]}" "$root/tests/programs/same_prefix.c" "$include" -ldl -o same
    # The two definitions are the point, so ASan is told not to report them.
    is "each object computes its own machine $form" \
        "$(ASAN_OPTIONS=${ASAN_OPTIONS-}:detect_odr_violation=0 ./same "$PWD"/libsame{1,2}.so 2>&1 | xargs)" \
        '0x1p-30 0x1p-30 0x1p-5 0x1p-16 0x1p-16 0x1p-3'
    is "h's entries are exported $form" "$(nm -D libsame1.so | grep -cE ' T qbf_h(_mpfr|_oracle)?$')" 3
done
is 'and so are those that take a machine' "$(nm -D libone.so | grep -cE ' T qbfc_(h|g|h_mpfr|solve|strerror)$')" 5
is 'but nothing that qbfc.h does not declare' \
    "$(nm -D --defined-only libone.so | grep -o 'qbfc_\w*' | grep -vwFf <(grep -o 'qbfc_\w*' "$build/include/qbfc.h"))" ''

# Standalone files hold the whole runtime, so a sanitizer sees all of it.
qbfc "$paper" --standalone --prefix one --header one.h -o one.c
qbfc "$paper" --standalone --prefix two --header two.h -o two.c --construction amplified
for sanitizer in thread leak; do
    cc -g -fsanitize=$sanitizer -DQBFC_NO_MAIN -I. "$root/tests/programs/two_machines.c" one.c two.c \
        -lmpfr -lgmp -lm -pthread -o both
    # Some kernels place memory where older sanitizers do not expect it.
    if setarch -R true 2>/dev/null; then run setarch -R ./both; else run ./both; fi
    is "two standalone machines in eight threads, under -fsanitize=$sanitizer" "$status $out$err" "0 $together"
done
cc one.c -lmpfr -lgmp -lm -pthread -o f
decides 'a standalone program' true
g++ -x c++ two.c -lmpfr -lgmp -lm -pthread -o f
decides 'the same as C++' true
for step in '' --smooth; do
    qbfc "$paper" $step --standalone -o loose.c --header f.h
    gcc -O2 -ffast-math -DQBFC_NO_MAIN -c loose.c
    gcc -I. "$root/tests/programs/ulps.c" loose.o -lmpfr -lgmp -lm -pthread -o ulps
    ok "doubles keep their accuracy under -ffast-math $step" ./ulps
done
cc -DQBFC_PLAIN -Wall -Wextra -Werror -c two.c && is 'a plain standalone file has no search' "$(nm two.o | grep -c qbfc_search)" 0
done_testing
