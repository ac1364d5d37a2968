#!/bin/bash
# The Python and CMake packages, installed and used outside the checkout as a new user would.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd) python=$1
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
make -s -C "$root" install PREFIX="$work/a prefix"
cd "$work"
PATH="$work/a prefix/bin:$PATH"

"$python" -m venv --system-site-packages venv
venv/bin/pip install --quiet --no-index "$root/runtime/python"
# shellcheck disable=SC2016 # Markdown's fences
sed -n '/^```python$/,/^```$/{/^```/!p}' "$root/docs/solvers.md" >manual.py
[[ $(venv/bin/python manual.py) == pass ]]
for ladder in venv/bin/qbfc-ladder qbfc-ladder; do
    $ladder --family deep -- echo 1 0 | grep -q 'n = 1, true: skipped a cell'
done

cmake -S "$root/examples/cmake" -B built -DCMAKE_PREFIX_PATH="$work/a prefix" >/dev/null
cmake --build built >/dev/null
built/solve | built/judge score 2>/dev/null | grep -q 'verdict: pass'

# two_machines LINK OPTIONS: builds a program with a true and a false machine, of which the second
# has those options and comes by way of a library.
mkdir two
echo 'exists a. a' >two/yes.qbf
echo 'forall a. a' >two/no.qbf
printf '#include "yes.h"\ndouble second(void);\nint main(void) { return !qbf_h(1) || second(); }\n' >two/main.c
printf '#include "no.h"\n#ifdef no_rho\n#define qbf_h no_h\n#endif\ndouble second(void) { return qbf_h(1); }\n' >two/second.c
two_machines() {
    printf '%s\n' 'cmake_minimum_required(VERSION 3.16)' 'project(two C)' 'find_package(qbfc REQUIRED)' \
        'qbfc_add_machine(yes yes.qbf)' "qbfc_add_machine(no no.qbf $2)" 'add_library(second second.c)' \
        "target_link_libraries(second $1 no)" 'add_executable(app main.c)' \
        'target_link_libraries(app PRIVATE yes second)' >two/CMakeLists.txt
    cmake -S two -B two/built -DCMAKE_PREFIX_PATH="$work/a prefix" 2>&1 && cmake --build two/built 2>&1
}
[[ $(two_machines PUBLIC SHARED) == *own_--prefix* ]]
[[ $(two_machines PRIVATE '') == *qbf_is_the_prefix_of_two_machines* ]]
two_machines PRIVATE 'OPTIONS --prefix no' >/dev/null
two/built/app
echo 'the Python and CMake packages work'
