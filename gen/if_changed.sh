#!/bin/sh
# Writes its input to the file that is named, but only if that changes the file. So make rebuilds
# what depends on the file only after a change, and no reader ever sees half of it.
set -eu
mkdir -p "$(dirname "$1")"
draft=$1.$$
cat >"$draft"
if cmp -s "$draft" "$1"; then rm "$draft"; else mv "$draft" "$1"; fi
