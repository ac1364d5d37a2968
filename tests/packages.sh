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
echo 'the Python and CMake packages work'
