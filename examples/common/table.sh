#!/bin/bash
# Prints the table of docs/solvers.md. `make solver-table` runs it, after which the folder given
# holds the examples, built for each formula.
set -euo pipefail
examples=$(dirname "$0")/.. built=$1 most=$2

# attempt TOOL FORMULA SETTINGS: prints the example's one line.
attempt() {
    local command=("$built/$2/$1" "$3") status=0
    [[ -e $examples/$1/solve.py ]] &&
        command=("${PYTHON:?}" -B "$examples/$1/solve.py" "$built/$2/machine.so" "$3")
    PYTHONPATH=$examples/common "${command[@]}" || status=$?
    ((status == 0 || status == 3))
}

# row TOOL NAME SETTINGS: raises n until the tool first fails.
row() {
    local reached=none calls='' failure='not tried' n truth line most_calls words
    for ((n = 1; n <= most; n++)); do
        most_calls=0
        for truth in true false; do
            line=$(attempt "$1" "$truth$n" "$3")
            read -ra words <<<"$line"
            case ${words[0]} in
            right) most_calls=$((words[2] > most_calls ? words[2] : most_calls)) ;;
            wrong) failure="wrong for the $truth formula" && break 2 ;;
            *) failure=${line#*: } && break 2 ;;
            esac
        done
        reached=$n calls=$most_calls
    done
    echo "| $2 | $3 | $reached | $calls | $failure |"
}

echo '| solver | settings | largest n | calls of g there | at the next n |'
echo '|---|---|--:|--:|---|'
for tool in gsl:GSL cvode:CVODE scipy:SciPy odeint:Boost.odeint mpmath:mpmath arb:Arb; do
    for settings in default tuned; do
        row "${tool%:*}" "${tool#*:}" "$settings"
    done
done
