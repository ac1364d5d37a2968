#!/bin/bash
# A machine in other people's builds and processes, and on platforms other than the usual one.
# shellcheck source=../support/tap.sh
. "$(dirname "$0")/../support/tap.sh"

paper=$root/examples/paper.qbf
qbfc "$paper" -o f.c --header f.h
for flag in -O1 -ffast-math; do
    "${cc[@]}" -O1 "$flag" -DQBFC_NO_MAIN -I"$build/include" -c f.c
    compile -I. "$root/tests/programs/zero_signs.c" f.o -o zero_signs
    ok "an array has the bits of single calls, under $flag" ./zero_signs
done

compile -shared -fPIC -fvisibility=hidden f.c -o hidden.so
like 'hidden visibility still exports g' "$(nm -D hidden.so)" ' T qbf_g'$'\n'

compile -U__ELF__ f.c -o no_elf
is "a file needs none of ELF's sections" "$(./no_elf decide --method cell)" true

if [[ $(uname -m) == x86_64 ]]; then
    qbfc "$paper" --standalone -o whole.c
    "${cc[@]}" -mlong-double-64 -U__ELF__ whole.c -lmpfr -lgmp -lm -pthread -o short
    is 'a long double may be as short as a double' "$(./short decide --method cell)" true
fi

if command -v musl-gcc >/dev/null; then
    qbfc "$paper" --portable -o small.c
    musl-gcc -static small.c -lm -o small
    is 'a portable machine on musl' "$(./small | tail -n 1)" true
else
    skip 'a portable machine on musl' 'no musl-gcc'
fi

qbfc --construction custom --rows 1 --log2-columns 2 -o f.c --header f.h
compile -I. -DQBFC_NO_MAIN "$root/tests/programs/forked.c" f.c -o forked
ok 'a child that is forked during h gets its own h' ./forked

"$root/examples/common/formula.sh" true 9 | machine long
is 'a thousand threads give the bits of one' "$(./long solve 0.7 -m 300 --threads 1000)" \
    "$(./long solve 0.7 -m 300 --threads 1)"

done_testing
