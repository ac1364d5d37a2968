#!/bin/bash
# The rules of docs/architecture.md that a script can check. It reads the objects of the build.
set -euo pipefail
build=${QBFC_BUILD:-build}

complain() { echo "lint-design: $1" >&2 && exit 1; }

constructions=$(sed -n '/^typedef enum {$/,/qbfc_construction;/p' runtime/include/qbfc.h | grep -o 'QBFC_\w*' | paste -sd '|')
asks="(->|\\.)construction\\b|\\b($constructions)\\b|cmp\\(.*parts->name"
! grep -rnE "$asks" runtime --include='*.[ch]' --include='*.re' --exclude-dir=include ||
    complain 'the runtime must not ask which construction it has'

! grep -rnE '#include "(common|fast|layouts|tools)/|qbfc/fast_entries.h' runtime/machine ||
    complain 'runtime/machine must stand alone'
layers='entries cells steps tables numbers'
above=machine.h
for folder in $layers; do
    [[ $folder == entries ]] || ! grep -nE "#include \"machine/($above)" "runtime/machine/$folder"/* ||
        complain "runtime/machine/$folder may use only the folders below it"
    above+="|$folder/"
done
! grep -rnE 'segment\.\w+ [-+|]?= |_set\w*\(&[a-z>.-]*segment\.' runtime/{tools,layouts,fast,machine/entries} ||
    complain 'only runtime/machine/cells may write to a segment'
! grep -rnE '#include "tools/' runtime/fast runtime/layouts || complain 'g must not need the tools'

! grep -nE '#include "(tools/exact|layouts)/|derived|->blocks' runtime/tools/solve/* ||
    complain 'an integrator must not see the formula'

# A line "caller callee" for each pair of objects.
objects=()
for source in $(find gen runtime -name '*.c' -o -name '*.re' -o -name '*.y' | grep -v '^gen/generated\|^runtime/tools/mpi\|^runtime/python'); do
    objects+=("$build/${source%.c}.o")
done
nm -A -g "${objects[@]}" | awk '{ sub(/:.*/, "", $1) }
    $2 == "U" { users[$3] = users[$3] " " $1 }
    $2 ~ /^[TDRB]$/ { owner[$3] = $1 }
    END { for (name in users) if (name in owner) { n = split(users[name], by, " ")
                                                   for (i = 1; i <= n; i++) print by[i], owner[name] } }' |
    sort -u | tsort >/dev/null || complain 'these files call each other in a circle'
