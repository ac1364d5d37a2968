#!/bin/bash
# Long chains are read, and each limit of the readers is refused by name.
# shellcheck source=../support/tap.sh
source "$(dirname "$0")/../support/tap.sh"

# repeat COUNT TEXT: TEXT for i = 1 ... COUNT, with @ for i and $ for i - 1.
repeat() {
    awk -v count="$1" -v text="$2" 'BEGIN {
        pieces = split(text, piece, /[@$]/)
        for (k = 1; k < pieces; k++)
            back[k] = substr(text, at += length(piece[k]) + 1, 1) == "$"
        for (i = 1; i <= count; i++) {
            for (k = 1; k < pieces; k++)
                printf "%s%d", piece[k], i - back[k]
            print piece[pieces]
        }
    }'
}

# A small stack shows up recursion on chains that are quick to read.
qbfc() (ulimit -s 256 && exec qbfc "$@")
long=100000

# survives NAME VARIABLES: the file `chain` goes through both writers that keep n, and back.
survives() {
    local format
    for format in qcir infix; do
        qbfc chain --emit "$format" -o written 2>/dev/null
        is "$1, as $format" "$(qbfc written --strict --emit qcir | grep -E '^(exists|forall)' | wc -w)" "$2"
        rm -f written
    done
}

{ repeat $long 'x@ &' && echo y; } >chain
survives "a chain of &" $((long + 1))
{ repeat $long 'x@ ->' && echo y; } >chain
survives "a chain of ->" $((long + 1))
{ repeat $long '!' && echo y; } >chain
survives "a chain of !" 1
{ repeat $long '(x |' && echo y && repeat $long ')'; } >chain
survives "nested brackets" 2
{ echo 'exists x0.' && repeat $long 'exists x@. x@ & x$ |' && echo x0; } >chain
survives "nested quantifiers" $((long + 1))
{ echo "output(g$long)" && repeat $long 'g@ = or(-g$, x)'; } >chain
survives "a chain of gates" 2
{ echo 'output(g0)' && repeat $long 'g$ = and(g@, x)'; } >chain
survives "a chain of gates, last first" 2
{ echo 'exists y. (exists x. x)' && repeat $long '^ y'; } >chain
is "a quantifier under a chain of xors is copied once" \
    "$(qbfc chain --emit qcir 2>/dev/null | sed -n 2,4p | cut -c 1-14)" $'exists(y, x)\nforall(x_2)\noutput(top1)'
{ echo 'free(x) output(g100) g0 = exists(y; e) e = xor(x, y)' && repeat 100 'g@ = xor(g$, g$)'; } >shared
is "a gate with 2^100 paths to it stays shared" "$(qbfc shared --emit qcir 2>/dev/null | sed -n 2,3p)" \
    $'exists(x, y)\nforall(y_2)'

# ---- Limits ----

refuses "infix that would be exponential" 1 'infix repeats each shared gate.*limit' qbfc shared --emit infix
{ repeat 60 'exists x@. x@ & x$ ^' && echo true; } >chain
refuses "growth in prenexing" 1 'too many gates and operands after prenexing: the limit is' qbfc chain
head -c 10000001 /dev/zero | tr '\0' '(' >chain
refuses "nesting" 1 'open at once: the limit is 10000000' qbfc chain

too_long='the text is longer than the limit of 1073741824 bytes'
truncate -s $((2 ** 30 + 1)) huge
refuses "a file's size" 1 "$too_long" qbfc huge
head -c $((2 ** 24)) /dev/zero | zstd >member
for _ in {0..64}; do cat member; done >bomb
refuses "an archive's size" 1 "$too_long" qbfc bomb
echo a | gzip | gzip | gzip | gzip >layers
ok "four layers of archives" qbfc layers
refuses "five layers" 1 'nested deeper than the limit of 4' qbfc <(gzip <layers)

refuses "variables" 1 '^<stdin>:16777217:1: error: too many variables: the limit is 16777216' \
    qbfc < <(seq 16777217 | sed '1s/^/p cnf 16777217 1 /')
for text in 'p cnf 16777217 0' 'p cnf 1 1 16777217 0'; do
    ok "a large number costs nothing: $text" qbfc <<<"$text"
    refuses "except in count: $text" 1 'too many variables to count over: the limit is 16777216' \
        qbfc --construction count <<<"$text"
done

done_testing
