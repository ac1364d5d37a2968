#!/bin/bash
# An installed qbfc needs nothing from the checkout.
# shellcheck source=../support/tap.sh
. "$(dirname "$0")/../support/tap.sh"

[[ -e $root/.git ]] || none_here 'not a git checkout'
[[ ${#cc[@]} == 1 ]] || none_here 'it makes a plain build of its own'
unset MAKEFLAGS MAKELEVEL MFLAGS BUILD
PATH=${PATH#"$build:"}

ok 'clone' "$root/tests/support/snapshot.sh" 'the clone'
ok 'install' make -C 'the clone' -j 2 CFLAGS=-O0 install PREFIX="$PWD/prefix"
ok 'install under DESTDIR' make -C 'the clone' CFLAGS=-O0 install DESTDIR="$PWD/a stage" PREFIX=/opt/q
is 'the files' "$(cd 'a stage/opt/q' && find . -type f ! -path './share/doc/*' | sort | xargs)" \
    './bin/qbfc ./bin/qbfc-ladder ./bin/qbfc-sweep ./include/qbfc.h '"$(cd "$root/runtime" && echo ./include/qbfc/*)"' ./lib/cmake/qbfc/qbfcConfig.cmake ./lib/cmake/qbfc/qbfcConfigVersion.cmake ./lib/libqbfc.a ./lib/pkgconfig/qbfc.pc ./share/man/man1/qbfc.1 '"$(
        cd "$root/runtime" && printf './share/qbfc/%s\n' python/qbfc/*.* python/qbfc/{analytic,startup}/*.* | sort | xargs)"
for file in README.md docs/tutorial.md docs/gap.png examples/paper.qbf examples/scipy/solve.py; do
    ok "the manual and the examples: $file" cmp "$root/$file" "a stage/opt/q/share/doc/qbfc/$file"
done
is 'DESTDIR is not recorded' "$(head -n 1 'a stage/opt/q/lib/pkgconfig/qbfc.pc')" prefix=/opt/q
ok 'uninstall' make -C 'the clone' uninstall DESTDIR="$PWD/a stage" PREFIX=/opt/q
is 'nothing is left' "$(find 'a stage' -type f)" ''
ok 'install into another libdir' make -C 'the clone' CFLAGS=-O0 install prefix="$PWD/other" \
    libdir="$PWD/other/lib64"
like 'qbfc follows it' "$(other/bin/qbfc --libs)" 'other/lib64'
like 'and so does qbfc.pc' "$(PKG_CONFIG_PATH=other/lib64/pkgconfig pkg-config --libs qbfc)" 'other/lib64'
is 'which requires MPFR and GMP' \
    "$(PKG_CONFIG_PATH=other/lib64/pkgconfig pkg-config --print-requires qbfc | cut -d ' ' -f 1 | xargs)" 'mpfr gmp'

remake() { make -C 'the clone' -j 2 "$@" | grep -c -- ' -c '; }
is 'a second make compiles nothing' "$(remake CFLAGS=-O0 >/dev/null && remake CFLAGS=-O0)" 0
echo 'int extra_function(void);' >'the clone/runtime/fast/extra.c'
echo 'an extra template' >'the clone/templates/extra.in'
extras() {
    remake CFLAGS=-O0 >/dev/null
    echo "$(ar t 'the clone/build/libqbfc.a' | grep -c extra) $(grep -ac 'an extra template' 'the clone/build/qbfc')"
}
is 'a new source and a new template are built in' "$(extras)" '1 1'
rm 'the clone/runtime/fast/extra.c' 'the clone/templates/extra.in'
is 'and are gone once they are deleted' "$(extras)" '0 0'
is 'a new flag compiles an object again' "$(remake CFLAGS='-O0 -DNEW' build/runtime/machine/lock.o)" 1
rm -rf 'the clone'

export PKG_CONFIG_PATH=$PWD/prefix/lib/pkgconfig
is 'the version' "qbfc $(pkg-config --modversion qbfc)" "$(prefix/bin/qbfc --version)"
echo 'forall x. exists y. x ^ y' | prefix/bin/qbfc -o f.c
for tool in 'pkg-config qbfc' prefix/bin/qbfc; do
    read -ra flags < <($tool --cflags --libs)
    rm -f f
    cc -O2 f.c "${flags[@]}" -o f
    run env -i ./f decide
    is "the main job through $tool" "$status $out" '10 true'
done
done_testing
