#!/bin/bash
# Times `solve --method gauss` at n = 5 beside the tuned runs of other solvers, as whole processes in
# CPU time, alternating. Every run must give the right answer. With BENCH_QUICK=1, one round at n = 3.
#
# Fehlberg's method is right only at t = 1, where the errors of the cells cancel: see docs/solvers.md.
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
PATH=${QBFC_BUILD:-$root/build}:$PATH
export LC_ALL=C PYTHONPATH=$root/runtime/python
n=5 rounds=5
[[ ${BENCH_QUICK:-} == 1 ]] && n=3 rounds=1
rho=$(((n + 1) * (2 * n + 6)))

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
read -ra flags < <(qbfc --cflags --libs)
read -ra cflags < <(qbfc --cflags)
"$root/examples/common/formula.sh" true "$n" | qbfc -o machine.c --header machine.h
"${CC:-cc}" -O2 machine.c "${flags[@]}" -o machine
"${CC:-cc}" -O2 -shared -fPIC machine.c "${flags[@]}" -o machine.so
"${CC:-cc}" -O2 -DQBFC_NO_MAIN "${cflags[@]}" -c machine.c
"${CXX:-c++}" -O2 -I. "$root/tests/bench/odeint.cpp" machine.o "${flags[@]}" -o odeint

gauss() { [[ $(./machine solve --method gauss -m "$rho") == 1 ]]; }
fehlberg() { ./odeint fehlberg; }
bulirsch_stoer() { ./odeint bulirsch_stoer; }
mpmath() { "${PYTHON:-/usr/bin/python3}" -B "$root/examples/mpmath/solve.py" tuned; }

# measure NAME REPEATS: adds a line to times.txt.
measure() {
    local TIMEFORMAT="$1 $2 %U %S" i
    { time for ((i = 0; i < $2; i++)); do "$1" >/dev/null 2>&3; done; } 3>&2 2>>times.txt
}

measure mpmath 1 # far behind the others, so once is enough
for ((round = 0; round < rounds; round++)); do
    measure gauss 20
    measure fehlberg 10
    measure bulirsch_stoer 1
done
awk -v n="$n" '
    { ms = 1000 * ($3 + $4) / $2; if (!($1 in best) || ms < best[$1]) best[$1] = ms }
    function report(name, what) {
        printf "| %s, n = %d | %.0f ms | `solve --method gauss` | %.1f ms | %.1f | ≥ 10 |\n",
            what, n, best[name], best["gauss"], best[name] / best["gauss"]
    }
    END {
        report("fehlberg", "Boost.odeint, Fehlberg 7(8)")
        report("bulirsch_stoer", "Boost.odeint, Bulirsch-Stoer")
        report("mpmath", "mpmath")
    }' times.txt
