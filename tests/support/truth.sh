# shellcheck shell=bash
# Truth values, for the tests of the readers. Source it after tap.sh.

# verdict COMMAND...: prints what its exit status means for a QBF solver.
verdict() {
    "$@" >/dev/null
    case $? in
    10) echo true ;;
    20) echo false ;;
    124) echo timeout ;;
    *) echo failure ;;
    esac
}

# solved QBFC-ARGUMENT...: depqbf's verdict on the formula, within $patience seconds.
solved() {
    qbfc "$@" --emit qdimacs -o solved.qdimacs 2>/dev/null &&
        verdict timeout "${patience:-60}" depqbf solved.qdimacs 2>/dev/null
}

# decided QBFC-ARGUMENT...: the machine's own verdict.
decided() {
    rm -f decided
    machine decided "$@" 2>/dev/null && verdict ./decided decide
}
