#!/bin/bash
# Lints the files given, each as its kind asks. `make lint` runs it on all of them.
set -euo pipefail
build=${QBFC_BUILD:-build}
read -ra mpi_flags < <(pkg-config --cflags-only-I mpi-c | sed 's/-I/-isystem /g')
flags=(-D_POSIX_C_SOURCE=200809L -D_XOPEN_SOURCE=700 -Iruntime/include -Iruntime -Igen
    -I"$build/gen" -I"$build/examples" -I"$build/tests" -Itests/support "${mpi_flags[@]}")
strict=(-Wall -Wextra -Wpedantic -Wconversion -Wshadow -Werror -fsyntax-only)

compilers() {
    gcc -std=c11 "${flags[@]}" "${strict[@]}" "$1"
    clang -std=c11 "${flags[@]}" "${strict[@]}" "$1"
}

# This reports clang's own warnings too. Its analysis takes the assertions as given.
tidy() {
    local report
    report=$(clang-tidy --quiet "$1" -- "$2" -DQBFC_CHECKED "${flags[@]}" "${strict[@]}" "${@:3}" 2>&1) ||
        { echo "$report"; return 1; }
}

# A .cc file is the client of a library that no package has, so only its layout is checked.
for file in "$@"; do
    case $file in
    "$build"/*.c) compilers "$file" ;;
    *.h | *.hpp | *.cc) clang-format --dry-run --Werror "$file" ;;
    *.c)
        clang-format --dry-run --Werror "$file"
        gcc -std=c11 "${flags[@]}" "${strict[@]}" "$file"
        tidy "$file" -std=c11
        ;;
    *.cpp)
        clang-format --dry-run --Werror "$file"
        g++ -std=c++17 "${flags[@]}" "${strict[@]}" "$file"
        # The analysis need not follow each call into Boost, where it would report nothing.
        tidy "$file" -std=c++17 -Xclang -analyzer-config -Xclang c++-template-inlining=false
        ;;
    *.re) re2c -W -Werror -I "$(dirname "$file")" "$file" >/dev/null ;; # its -o would replace the device
    *.y) bison -Wall -Werror -fsyntax-only "$file" ;;
    *.sh | *.t | .ci/*) shellcheck -x --source-path=SCRIPTDIR "$file" ;;
    *.py) flake8 --max-line-length 100 "$file" ;;
    esac
done
