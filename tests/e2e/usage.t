#!/bin/bash
# qbfc's command line, and what becomes of the files that it writes.
# shellcheck source=../support/tap.sh
. "$(dirname "$0")/../support/tap.sh"

printf 'p cnf 2 1\ne 2 0\na 1 0\n1 2 0\n' >f.qbf
printf 'p cnf 2 1\n1 x 0\n' >bad.qbf
qbfc f.qbf >wanted.c

like '--help' "$(qbfc --help)" '^Usage: qbfc.*--construction NAME'
like '--version' "$(qbfc --version)" '^qbfc [0-9]+\.[0-9]+\.[0-9]+$'
ok '--cflags succeeds' qbfc --cflags
is '--cflags and --libs add up' "$(qbfc --cflags) $(qbfc --libs)" "$(qbfc --libs --cflags)"
# The options are written once, in gen/options.c. The manual page must list just those.
is 'the manual page has the options of --help' \
    "$(sed -n '/^.SH OPTIONS/,/^.SH/{/^.TP/{n;s/\\-/-/g;s/\\f./ /g;p}}' "$root/docs/qbfc.1" |
        grep -oP -- '(?<![\w-])--?[a-z][-\w]*' | grep -vx -- --output | sort)" \
    "$(qbfc --help | grep -oP '^  \K-[-\w]+' | sort)"

same() { ok "the same file from: $*" cmp wanted.c <(qbfc "$@" <f.qbf); }
same
same -
same -o - -- f.qbf
same f.qbf --lambda=0 --emit c --construction=block --format qdimacs --prefix qbf --strict

misuse() { refuses "bad usage: ${*:2}" 2 "^qbfc: error: .*$1" qbfc "${@:2}"; }
misuse 'unknown option' f.qbf --lamda 1
misuse 'unknown option' f.qbf -x
misuse 'needs a value' f.qbf -o
misuse 'needs the name' f.qbf -o ''
misuse 'needs the name' f.qbf --header=
misuse 'takes no value' f.qbf --smooth=no
for bad in -1 1.5 '' ' 1' 1000000001 99999999999999999999999; do
    misuse 'whole number' f.qbf --lambda "$bad"
done
misuse 'whole number' f.qbf --space 2^1000000
misuse 'no format' f.qbf --format cnf2
misuse 'cannot emit' f.qbf --emit rust
misuse 'no construction' f.qbf --construction $'\e[2J'
is 'an escape in an argument does not reach the terminal' "${err//[^$'\e']/}" ''
for bad in '' 1a _a a-b é qbfc qbfc_x var gatex_y u0_var; do
    misuse 'cannot be the prefix' f.qbf --prefix "$bad"
done
misuse 'lambda is for .*, not tally' f.qbf --construction tally --lambda 0
misuse 'smooth is for .*, not amplified' f.qbf --construction amplified --smooth
misuse 'reads no file' f.qbf --construction universal
misuse 'reads no file' --construction expspace --space 4
misuse 'takes several' f.qbf f.qbf
misuse 'takes several' f.qbf f.qbf --construction tally --emit qcir
misuse 'only once' - - --construction tally
misuse 'go with --emit c' f.qbf --emit qcir --standalone
misuse 'only print flags' f.qbf --cflags
misuse 'goes with --libs' f.qbf --mpi
mapfile -t many < <(yes f.qbf | head -n 1001)
refuses 'too many formulas' 2 'at most 1000' qbfc "${many[@]}" --construction tally

# ---- An input is never overwritten ----

cp f.qbf before.qbf
ln -s f.qbf soft
ln f.qbf hard
for name in f.qbf ./f.qbf soft hard; do
    misuse 'overwrite the input' f.qbf -o "$name"
done
misuse 'overwrite the input' f.qbf -o f.c --header soft
refuses 'not through standard input' 2 overwrite bash -c 'qbfc -o f.qbf <f.qbf'
refuses 'not through standard output' 2 overwrite bash -c 'qbfc f.qbf >>f.qbf'
misuse 'two different files' f.qbf -o new.c --header ./new.c
misuse 'two different files' f.qbf --header -
ok 'the input is as it was' cmp f.qbf before.qbf

# ---- Whole or not at all ----

mkdir keep
echo old >keep/f.c
chmod 640 keep/f.c
untouched() { is "$1 leaves the old file, and no other" "$(cat keep/f.c) $(ls -A keep)" 'old f.c'; }
refuses 'a bad formula' 1 'bad.qbf:2:3: error' qbfc bad.qbf -o keep/f.c --header keep/f.h
untouched 'a bad formula'
refuses 'a missing file' 1 'missing.qbf' qbfc f.qbf missing.qbf --construction tally -o keep/f.c
untouched 'a missing file'
refuses 'a header that cannot be written' 1 'cannot write /dev/full' qbfc f.qbf -o keep/f.c --header /dev/full
untouched 'a failed header'
refuses 'a missing folder' 1 'cannot write no/f.c' qbfc f.qbf --header keep/f.c -o no/f.c
untouched 'a failed machine'
if [[ ${cc[*]} == *gcov* ]]; then
    not_here 'a write that fails halfway' 'the limit would also cut the coverage files'
else
    refuses 'a write that fails halfway' 1 'too large' bash -c 'ulimit -f 2; qbfc f.qbf -o keep/f.c'
    untouched 'a failed write'
fi

# With a pipe that nobody reads as its output, qbfc stops after opening the header's draft.
mkfifo pipe
qbfc f.qbf --header keep/f.c -o pipe &
for _ in {1..600}; do
    compgen -G 'keep/.qbfc-*' >/dev/null && break
    sleep 0.05
done
kill -TERM $!
wait $!
is 'a signal ends qbfc' "$?" 143
untouched 'a signal'

for kind in c qcir code; do
    refuses "--emit $kind to a full disk" 1 'No space' bash -c "qbfc f.qbf --emit $kind >/dev/full"
    refuses "--emit $kind to a folder" 1 'cannot write keep' qbfc f.qbf --emit "$kind" -o keep
done
refuses '--help to a full disk' 1 'No space' bash -c 'qbfc --help >/dev/full'
refuses 'a closed pipe' 1 'Broken pipe' bash -o pipefail -c 'qbfc f.qbf --standalone | head -c 1'
ln -s loop loop
refuses 'a loop of links' 1 'levels of symbolic' qbfc f.qbf -o loop
refuses 'a name that is too long' 1 'cannot write' qbfc f.qbf -o "$(printf '%05000d' 0)"

ln -s keep/f.c link.c
ln -s later.c keep/dangling.c
qbfc f.qbf -olink.c && qbfc f.qbf --output keep/dangling.c
ok 'links are written through' test -L link.c -a -L keep/dangling.c
ok '... to an old file' cmp wanted.c keep/f.c
ok '... and to a new one' cmp wanted.c keep/later.c
is 'permissions are kept' "$(stat -c %a keep/f.c)" 640
(umask 027 && qbfc f.qbf -o fresh.c)
is 'a new file follows the umask' "$(stat -c %a fresh.c)" 640
echo first >log
qbfc f.qbf -o /dev/stdout >>log
ok '/dev/stdout is appended to' cmp log <(echo first && cat wanted.c)

# ---- Where the runtime is ----

mkdir -p 'a b/bin' 'a b/lib' 'a b/include'
cp "$build/qbfc" 'a b/bin'
refuses 'a qbfc without its runtime' 1 'runtime is not in' 'a b/bin/qbfc' --libs
cp "$build/libqbfc.a" 'a b/lib'
cp "$build/include/qbfc.h" 'a b/include'
like 'a space in a path is escaped' "$('a b/bin/qbfc' --cflags)" '/a\\ b/include$'
refuses 'the MPI runtime is optional' 1 'not built' 'a b/bin/qbfc' --mpi --libs
# Only root, or a member of two groups, can make a file of another group.
echo old >shared.c
chmod 640 shared.c
group=$(id -G | tr ' ' '\n' | grep -vxm 1 "$(stat -c %g shared.c)" || echo 1)
if chgrp "$group" shared.c 2>/dev/null; then
    qbfc -o shared.c <<<a
    is '-o keeps the group with its permissions' "$(stat -c '%g %a' shared.c)" "$group 640"
else
    not_here '-o keeps the group with its permissions' 'no second group'
fi

done_testing
