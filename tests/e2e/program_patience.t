#!/bin/bash
# Long work: its progress, its refusal, and stopping an outside solver.
# shellcheck source=../support/tap.sh
source "$(dirname "$0")/../support/tap.sh"

# No value of a variable settles a parity, so a search of these must try them all.
parity="x$(seq -s ' ^ x' 70)"
echo "forall x$(seq -s ' x' 70). exists y. y <-> ($parity)" >hard.qbf
machine hard hard.qbf
machine f "$root/examples/paper.qbf"

# Each of these tries for two seconds, so they run side by side.
# start NAME COMMAND...
start() { { "${@:2}" >"$1.out" 2>"$1.err"; echo $? >"$1.status"; } <requests & }
printf 'h 1\nh 1 -m 100\n' >requests
# refused NAME REGEX
refused() { like "$1 is refused" "$(<"$1.status") $(<"$1.err")" "^1 .*would take about $2"; }

start decide ./hard decide --threads 1 --solver none
start verify ./hard verify --threads 1 --solver none
start solve ./hard solve
start sample ./hard sample --threads 1 --solver none --from 1 --points 2
start points ./f sample --from 1/3 --points 1e15
start serve ./hard serve --threads 1 --solver none
start forced timeout 3.5 ./hard decide --method cell --force
start terminal script -qec './hard solve' typescript
wait

refused decide '[0-9^]+ years; try a QBF solver \(--solver depqbf\), or --force$'
refused solve '10\^[0-9]+ years; try a lower -m, or --force$'
refused sample '[0-9^]+ years'
refused points '[0-9^]+ years.*fewer --points'
refused verify '[0-9^]+ years'
like 'after the checks that are quick' "$(<verify.out)" '4 lipschitz ok.*5 output +not checked'
like 'serve goes on after a refusal' "$(<serve.out)" $'^error: this would take [^\n]*\n0$'
like '--force goes on until it is stopped' "$(<forced.status) $(<forced.out)" '^124 --start '
# Some containers have no terminals to give.
on_terminal() { if [[ -c /dev/pts/ptmx ]]; then like "$@"; else skip "$1" 'no terminal'; fi; }
on_terminal 'a terminal shows progress' "$(<terminal.out)" '0.0% done, about 10\^[0-9]+ years left'
on_terminal 'and clears it for the message' "$(<terminal.out)" $'left\e\\[K\r\e\\[K./hard: error'
is 'a file gets none' "$(wc -l <solve.err) $(grep -c $'\r' solve.err)" '1 0'

printf '#!/bin/sh\necho $$ >solver.pid\nexec sleep 100\n' >slow
printf '#!/bin/sh\nsleep 2.5\nexit 10\n' >patient
chmod +x slow patient
start patient script -qec './hard decide --solver ./patient' typescript
./hard decide --solver ./slow 2>stopped &
pid=$!
until [[ -s solver.pid ]]; do sleep 0.05; done
kill $pid
wait $pid
like 'a signal stops a search by a solver' "$? $(<stopped)" '^143 .*stopped by a signal'
refuses 'and the solver with it' 1 'No such process' kill -0 "$(<solver.pid)"
wait
on_terminal 'a solver has no estimate, and is never refused' "$(<patient.status) $(<patient.out)" \
    '^10 .*working for 2 seconds.*true'

done_testing
