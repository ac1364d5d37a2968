#!/bin/bash
# The rules of docs/architecture.md that a script can check. It reads the objects of the build.
set -euo pipefail
build=${QBFC_BUILD:-build}

complain() { echo "lint-design: $1" >&2 && exit 1; }

constructions=$(sed -n '/^typedef enum {$/,/qbfc_construction;/p' runtime/include/qbfc.h | grep -o 'QBFC_\w*' | paste -sd '|')
parts=$(grep -E '^QBFC_API qbfc_(table|step|layout)_part' runtime/include/qbfc/program.h |
    sed 's/^QBFC_API [a-z_]* //' | grep -o 'qbfc_\w*' | paste -sd '|')
asks="(->|\\.)construction\\b|\\b($constructions)\\b|[=!]= *($parts)\\b|\\b($parts)(\\(\\))? *[=!]=|cmp\\(.*program->name"
! grep -rnE "$asks" runtime --include='*.[ch]' --include='*.re' --exclude-dir=compat --exclude-dir=include ||
    complain 'only runtime/compat may ask which construction it has'

! grep -nE '#include "(exact|formula)/|derived|->blocks' runtime/solve/* ||
    complain 'an integrator must not see the formula'

# A line "caller callee" for each pair of objects.
objects=()
for source in $(find gen runtime -name '*.c' -o -name '*.re' -o -name '*.y' | grep -v '^gen/generated\|^runtime/mpi'); do
    objects+=("$build/${source%.c}.o")
done
nm -A -g "${objects[@]}" | awk '{ sub(/:.*/, "", $1) }
    $2 == "U" { users[$3] = users[$3] " " $1 }
    $2 ~ /^[TDRB]$/ { owner[$3] = $1 }
    END { for (name in users) if (name in owner) { n = split(users[name], by, " ")
                                                   for (i = 1; i <= n; i++) print by[i], owner[name] } }' |
    sort -u | tsort >/dev/null || complain 'these files call each other in a circle'
