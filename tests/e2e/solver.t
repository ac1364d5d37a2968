#!/bin/bash
# A generated program and an outside solver, as processes.
# shellcheck source=../support/tap.sh
. "$(dirname "$0")/../support/tap.sh"

machine f "$root/tests/vectors/true7.qdimacs"
for t in 1/3 0.50001 5/7 1; do
    is "depqbf gives the same h($t)" "$(./f h $t -m 200 --solver depqbf)" "$(./f h $t -m 200)"
done

run ./f decide --solver "sh -c 'echo noise; echo noise >&2; exec depqbf'"
is "a solver's output is not ours" "$status $out $err" "10 true "
./f decide --solver depqbf <&- 2>&- >out
is "closed descriptors do no harm" "$? $(<out)" "10 true"
refuses "a missing solver is an error" 1 "cannot start the solver" ./f decide --solver ./missing
is "and no verdict" "$out" ""

mkdir tmp
mkfifo started
TMPDIR=tmp ./f decide --solver "sh -c 'echo \$\$ >started; exec sleep 100'" 2>/dev/null &
program=$!
read -r solver <started
kill -TERM $program
wait $program
is "SIGTERM ends the program" $? 143
run kill -0 "$solver"
is "and its solver" "$status" 1
is "and leaves no file" "$(ls -A tmp)" ""

done_testing
