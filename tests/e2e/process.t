#!/bin/bash
# qbfc and the generated program, as processes among others.
# shellcheck source=../support/tap.sh
. "$(dirname "$0")/../support/tap.sh"

paper=$root/examples/paper.qbf
machine f "$paper"
machine smooth "$paper" --smooth

for t in 0.1249999999 0.12499999 0.09375001 0.18749999 0.187499999999999999999999; do
    is "solve is as quick as h, at $t" "$(timeout 60 ./smooth solve $t)" "$(./smooth h $t)"
done

# stops SIGNAL COMMAND...: the exit status after that signal, which comes a second into the work.
stops() { timeout --preserve-status -k 20 -s "$1" 1 "${@:2}" >/dev/null 2>&1; echo $?; }
is 'one long call of MPFR heeds signals' \
    "$(stops INT ./f solve 0.11 -m 30000000) $(stops TERM ./f solve 0.11 -m 30000000)" '130 143'

run bash -c './f sample --points 20000000 | { sleep 3; head -n 100000 | wc -l; }'
is 'a reader that pauses is not counted as work' "$out $(grep -vc 'Broken pipe\|^$' <<<"$err")" '100000 0'

printf '#!/bin/sh\nsleep 2.5\nexit 10\n' >slow && chmod +x slow
if [[ ${#cc[@]} == 1 ]]; then
    qbfc "$paper" --standalone -o alone.c && cc -O1 -ffast-math alone.c -lmpfr -lgmp -lm -pthread -o alone
    is 'nor is a slow solver, under -ffast-math' "$(./alone decide --solver ./slow 2>&1)" true
else
    not_here 'nor is a slow solver' 'it makes a plain build of its own'
fi

qbfc "$paper" --header h.h >&- 2>said
like 'a closed standard output is an error' "$? $(<said) $(ls h.h 2>&1)" '^1 .*cannot write.*No such file'

echo precious >kept.svg && chmod a-w kept.svg
refuses 'plot keeps a read-only file' 1 'Permission denied' ./f plot -o kept.svg
refuses 'and so does qbfc' 1 'Permission denied' qbfc "$paper" -o kept.svg
is 'whole' "$(<kept.svg)" precious
refuses 'plot heeds TMPDIR' 1 'temporary file' env TMPDIR=missing ./f plot -o f.svg

# With a pipe for its machine, qbfc waits with the draft of its header open.
mkdir made && mkfifo pipe
for signal in QUIT USR1 ALRM; do
    (ulimit -c 0 && timeout -s $signal 0.5 qbfc "$paper" --header made/f.h -o pipe) 2>/dev/null
    is "SIG$signal leaves no draft" "$(ls -A made)" ''
done
if strace -o /dev/null true 2>/dev/null; then
    ASAN_OPTIONS=detect_leaks=0 strace -o calls -e trace=fsync,rename,renameat,renameat2 qbfc "$paper" -o made/f.c
    is 'a file is synced before it is renamed' "$(grep -oE '^(fsync|rename)' calls | xargs)" 'fsync rename'
    formula=$(awk -v n=26 -v clauses=200 -v width=7 -f "$root/tests/bench/formula.awk")
    machine many --construction count <<<"$formula"
    threads() { ASAN_OPTIONS=detect_leaks=0 "$@" strace -e trace=clone,clone3 ./many decide 2>&1 | grep -c '^clone'; }
    is 'one processor gets no second thread' "$(threads taskset -c "$(grep -oP 'Cpus_allowed_list:\s*\K\d+' /proc/self/status)")" 0
    is 'and more get one each' "$(threads env)" $(($(nproc) - 1))
else
    skip 'syncing, and threads' 'strace cannot trace here'
fi

ignoring() { perl -e '$SIG{CHLD} = "IGNORE"; exec @ARGV' "$@"; }
is 'an ignored SIGCHLD does not break --solver' "$(ignoring ./f decide --solver depqbf 2>&1)" true
ok 'nor plot' ignoring ./f plot -o f.svg

for character in $'\xc2\x9b' $'\xe2\x80\xae' $'\x9b'; do
    said=$({ qbfc "--x$character"; qbfc "x$character"; ./f "x$character"; ./f decide --solver "x$character"; } 2>&1)
    is "$(printf %s "$character" | od -An -tx1) does not reach the terminal" \
        "$(LC_ALL=C grep -c "$character" <<<"$said") $(wc -l <<<"$said")" '0 4'
done

long=$(printf 'n%.0s' {1..20000})
{ printf 'exists %s. (exists z. z) ^ (%s' "$long" "$long" && printf ' ^ a%.0s' {1..1500} && echo ')' &&
    printf ' ^ (exists z. z)%.0s' {1..6}; } >long.qbf
is 'a long name is not repeated in its parts' "$(qbfc long.qbf 2>/dev/null | grep -o "${long:0:100}[a-z]*_" | wc -l)" 0
refuses 'infix is refused before the formula is built' 1 'use --emit qcir' \
    bash -c "[[ ${#cc[@]} != 1 ]] || ulimit -v 500000; qbfc '$root/examples/even.tm' --space 3900 --emit infix"

echo 'exists x. x' >tiny.qbf
mapfile -t tiny < <(yes tiny.qbf | head -n 200)
machine tally --construction tally "${tiny[@]}"
ok 'verify on 200 formulas' timeout 200 ./tally verify
machine turing "$root/examples/even.tm" --input 11 --space 4
is "verify on a Turing machine's formula" "$(./turing verify 2>&1 | grep -c ' ok: ')" 5
done_testing
