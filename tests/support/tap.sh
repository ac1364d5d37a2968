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

# skip NAME REASON, skip_all REASON: for want of a tool. CI has every tool, and sets QBFC_NO_SKIPS.
skip() { if [[ -v QBFC_NO_SKIPS ]]; then fail "$1" "skipped: $2"; else not_here "$@"; fi; }
skip_all() { if [[ -v QBFC_NO_SKIPS ]]; then bail_out "skipped: $1"; else none_here "$1"; fi; }
# The same, where a check has no meaning in this build or this copy of the project.
not_here() { echo "ok $((++tests_run)) - $1 # SKIP $2"; }
none_here() { echo "1..0 # SKIP $1" && exit 0; }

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

# A test may set runtime_flags itself.
find_runtime() { [[ -v runtime_flags ]] || read -ra runtime_flags < <(qbfc --cflags --libs); }

# compile ARGUMENT...: the C compiler, with the runtime's flags. A failure ends the test, since two
# programs that are missing would print the same.
compile() {
    find_runtime
    "${cc[@]}" "$@" "${runtime_flags[@]}" || bail_out "cannot compile $*"
}

# machine NAME QBFC-ARGUMENT...: builds the program ./NAME. Many tests want the same one, so it is
# kept under the hash of its source, the compiler's words and the runtime's date. Tests run side by
# side, so it appears there only when it is whole.
machine() {
    qbfc "${@:2}" -o "$1.c" || bail_out "cannot generate $*"
    find_runtime
    local key kept
    key=$({ cat "$1.c"; echo "${cc[*]} ${runtime_flags[*]}"; stat -c %y "$build"/libqbfc*.a; } | sha256sum)
    kept=$build/tests/machines/${key::32}
    if [[ ! -e $kept ]]; then
        mkdir -p "${kept%/*}"
        compile "$1.c" -o "$kept.$$"
        mv "$kept.$$" "$kept"
    fi
    cp --remove-destination "$kept" "$1"
}

# edited SED-SCRIPT [FILE]: prints FILE, or standard input, after the edit. An edit that changes
# nothing ends the test, since what follows would compare a file with itself.
edited() {
    local before after
    before=$(cat "${@:2}")
    after=$(sed "$1" <<<"$before")
    [[ $after != "$before" ]] || bail_out "the edit $1 changes nothing"
    printf '%s\n' "$after"
}

done_testing() {
    echo "1..$tests_run"
    exit $((tests_failed > 0))
}
