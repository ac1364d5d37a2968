#!/bin/bash
# The Python and CMake packages, installed and used outside the checkout as a new user would.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd) python=$1
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
make -s -C "$root" install PREFIX="$work/a prefix"
cd "$work"
PATH="$work/a prefix/bin:$PATH"

PYTHONPATH="$work/a prefix/share/qbfc/python" \
    qbfc-ladder --expect deep=1 -- "$python" -B "$root/examples/scipy/solve.py" tuned >/dev/null

# pip alone gives a working qbfc, from a git URL and in place. The URL has the files as they are now.
unset MAKEFLAGS MAKELEVEL MFLAGS BUILD
export CFLAGS=-O0 SOURCE_DATE_EPOCH=1700000000 PIP_NO_INDEX=1 PIP_NO_CACHE_DIR=1 PIP_QUIET=1
"$root/tests/support/snapshot.sh" checkout
for way in url wheel editable; do
    "$python" -m venv --system-site-packages $way
done
url=git+file://$work/checkout#subdirectory=runtime/python
url/bin/pip wheel --wheel-dir first "$url"
url/bin/pip install first/*.whl
(cd checkout/runtime/python && "$python" -B -c 'import backend; backend.build_sdist("../../..")')
wheel/bin/pip wheel --wheel-dir second qbfc-*.tar.gz
cmp first/*linux*.whl second/*linux*.whl
wheel/bin/pip install second/*.whl
editable/bin/pip install -e checkout/runtime/python

# shellcheck disable=SC2016 # Markdown's fences
sed -n '/^```python$/,/^```$/{/^```/!p}' "$root/docs/solvers.md" >manual.py
[[ $(PATH=/usr/bin:/bin editable/bin/python manual.py) == pass ]]
rm -rf checkout
for way in url wheel; do
    [[ $(PATH=/usr/bin:/bin $way/bin/python manual.py) == pass ]]
    $way/bin/qbfc --version >/dev/null
    $way/bin/qbfc-sweep --expect-order 4 -- "$python" -B "$root/tests/python/methods.py" rk4 '{steps}' >/dev/null
    $way/bin/qbfc-ladder --help >/dev/null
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
printf '#include "no.h"\n#ifdef no_INCLUDED\n#define qbf_h no_h\n#endif\ndouble second(void) { return qbf_h(1); }\n' >two/second.c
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

# project LANGUAGE PREFIX LINE...: configures and builds a project of those lines.
project() {
    rm -rf other && mkdir other && cp two/yes.qbf other
    printf '%s\n' 'cmake_minimum_required(VERSION 3.5)' "project(other $1)" "${@:3}" >other/CMakeLists.txt
    cmake -S other -B other/built -DCMAKE_PREFIX_PATH="$2" >other/log 2>&1 &&
        cmake --build other/built >other/log 2>&1
}
# This one has no C, old policies, awkward names, and finds the package through a link.
mkdir linked && ln -s "$work/a prefix/lib" linked/lib
project Fortran "$work/linked" 'set(C 3)' 'find_package(qbfc REQUIRED)' 'qbfc_add_machine(m yes.qbf EXECUTABLE)'
[[ $(other/built/m decide) == true ]]
project C "$work/a prefix" 'set(CMAKE_FIND_ROOT_PATH /nowhere)' 'set(CMAKE_FIND_ROOT_PATH_MODE_LIBRARY ONLY)' \
    'find_package(qbfc 3.0...<4 REQUIRED)' 'qbfc_add_machine(small yes.qbf OPTIONS --portable)'
project C "$work/a prefix" 'find_package(qbfc 1.0...<3 REQUIRED)' && exit 1
grep -q 'version range' other/log
echo 'the Python and CMake packages work'
