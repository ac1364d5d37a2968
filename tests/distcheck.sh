#!/bin/bash
# Builds a release tarball outside the checkout, without re2c, Bison or any compression library, and
# runs the main job from what it installs.
set -euo pipefail
tarball=$(realpath "$1")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
tar -xzf "$tarball"

bare=(make -C "$(basename "$tarball" .tar.gz)" BUILD=build CFLAGS=-O1 RE2C=false BISON=false PACKERS=)
"${bare[@]}" demo | tee demo.log
tail -n 3 demo.log | grep -qx 1
"${bare[@]}" install DESTDIR="$work/stage" PREFIX=/opt/qbfc

PATH=$work/stage/opt/qbfc/bin:$PATH
echo 'forall x. exists y. x <-> y' | qbfc -o f.c
read -ra flags < <(qbfc --cflags --libs)
"${CC:-cc}" f.c "${flags[@]}" -o f
[[ $(./f decide) == true ]]

"${bare[@]}" uninstall DESTDIR="$work/stage" PREFIX=/opt/qbfc
[[ -z $(find stage -type f) ]]
echo "$1 is ready to release"
