# shellcheck shell=bash
# Shared by the end-to-end tests, which speak TAP. Source it, run checks, and end with done_testing.
# Each test works in a scratch folder of its own.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
build=${QBFC_BUILD:-$root/build}
PATH=$build:$PATH
export LC_ALL=C.UTF-8
read -ra cc <<<"${QBFC_TEST_CC:-cc}"

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch" || exit 1
tests_run=0 tests_failed=0

pass() { echo "ok $((++tests_run)) - ${1//#/\\#}"; }
skip() { echo "ok $((++tests_run)) - $1 # SKIP $2"; }
skip_all() { echo "1..0 # SKIP $1"; exit 0; }

# fail NAME [DETAIL]...
fail() {
    echo "not ok $((++tests_run)) - ${1//#/\\#}"
    tests_failed=$((tests_failed + 1))
    printf '%s\n' "$@" | head -n 30 | cut -c 1-300 | sed 's/^/# /' >&2
}

# is NAME GOT WANTED
is() { if [[ $2 == "$3" ]]; then pass "$1"; else fail "$1" "got:    $2" "wanted: $3"; fi; }

# like NAME GOT REGEX
like() { if [[ $2 =~ $3 ]]; then pass "$1"; else fail "$1" "got:    $2" "wanted: /$3/"; fi; }

# run COMMAND...: sets $status, $out and $err.
run() {
    "$@" >"$scratch/.out" 2>"$scratch/.err"
    status=$? out=$(<"$scratch/.out") err=$(<"$scratch/.err")
}

# ok NAME COMMAND...
ok() {
    run "${@:2}"
    if ((status == 0)); then pass "$1"; else fail "$1" "status $status" "$out" "$err"; fi
}

# refuses NAME STATUS REGEX COMMAND...: it exits with STATUS, and says REGEX on standard error.
refuses() {
    run "${@:4}"
    if ((status == $2)) && [[ $err =~ $3 ]]; then
        pass "$1"
    else
        fail "$1" "got:    status $status, $err" "wanted: status $2, /$3/"
    fi
}

# bail_out REASON: ends the whole test as failed, also from a subshell.
bail_out() {
    echo "# cannot go on: $1" >&2
    kill $$
    exit 1
}

# compile ARGUMENT...: the C compiler, with the runtime's flags. A failure ends the test, since two
# programs that are missing would print the same.
compile() {
    [[ -v runtime_flags ]] || read -ra runtime_flags < <(qbfc --cflags --libs)
    "${cc[@]}" "$@" "${runtime_flags[@]}" || bail_out "cannot compile $*"
}

# machine NAME QBFC-ARGUMENT...: builds the program ./NAME.
machine() {
    qbfc "${@:2}" -o "$1.c" || bail_out "cannot generate $*"
    compile "$1.c" -o "$1"
}

done_testing() {
    echo "1..$tests_run"
    exit $((tests_failed > 0))
}
