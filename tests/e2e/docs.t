#!/bin/bash
# Runs what the manual shows. The console blocks of a page run in order, in one shell, and must print
# what the page says; a line `...` stands for any lines. A C block that starts with a comment
# "NAME.c:" is saved under that name first.
# shellcheck source=../support/tap.sh
. "$(dirname "$0")/../support/tap.sh"

# Writes run.sh, and N.wanted for the block at line N.
extract() {
    awk '/^```/ { kind = kind == "" ? $0 : ""; block = NR; file = ""; joined = 0
                  if (kind == "```console") {
                      printf "" >(block ".wanted")
                      print "exec >\"$blocks/" block ".got\" 2>&1" >>"run.sh"
                  }
                  next }
         kind == "```c" && NR == block + 1 && $2 ~ /\.c:$/ { file = "work/" $2; sub(/:$/, "", file) }
         file != "" { print >file }
         kind == "```console" && (joined || /^\$ /) { sub(/^\$ /, ""); print >>"run.sh"; joined = /\\$/; next }
         kind == "```console" { print >(block ".wanted") }' "$1"
}

matches() {
    perl -0777 -e '($wanted, $got) = map { open my $f, "<", $_ or exit 1; <$f> // "" } @ARGV;
        $pattern = join "", map { $_ eq "...\n" ? "(?:.*\n)*" : quotemeta } split /^/, $wanted;
        exit($got =~ /\A$pattern\z/ ? 0 : 1)' "$@"
}

for page in "$root/README.md" "$root"/docs/*.md "$root/examples/README.md"; do
    name=${page#"$root/"}
    mkdir -p "$scratch/$name/work" && cd "$scratch/$name" || exit 1
    cp -r "$root/examples" work
    echo "cc() { command ${cc[*]} \"\$@\"; }" >run.sh
    extract "$page"
    (blocks=$PWD && export blocks && cd work && timeout 300 bash ../run.sh </dev/null)
    for wanted in *.wanted; do
        [[ -e $wanted ]] || continue
        line=${wanted%.wanted}
        if matches "$wanted" "$line.got"; then
            pass "$name:$line"
        else
            fail "$name:$line" "$(diff "$wanted" "$line.got")"
        fi
    done

    broken=
    while read -r target; do
        [[ $target == http* || -e $(dirname "$page")/$target ]] || broken+=" $target"
    done < <(grep -oP '\]\(\K[^)#]+' "$page")
    is "$name: links" "$broken" ''
done
done_testing
