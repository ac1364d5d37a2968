#!/bin/bash
# Makes a git repository, in the folder that is named, of the checkout's files as they are now. Unlike
# a clone, it has the work that is not yet committed.
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
mkdir "$1"
git -C "$root" ls-files -z --cached --others --exclude-standard |
    tar -C "$root" --null --ignore-failed-read --warning=no-failed-read -T - -cf - | tar -C "$1" -xf -
git -C "$1" init -q
git -C "$1" add -A
git -C "$1" -c user.name=test -c user.email=test@example.org commit -q -m 'A snapshot'
