#!/bin/bash
# A generated program's help, its options, and what it says to bad usage.
# shellcheck source=../support/tap.sh
source "$(dirname "$0")/../support/tap.sh"

machine f "$root/examples/paper.qbf"
commands=(info g oracle G H table h solve decide verify sample score plot serve)

ok 'without arguments it says what it is' ./f
like 'and names its construction' "$out" "construction 'block'"
is 'and lists the commands' "$(awk '/^  [a-zA-Z]/ { print $1 }' <<<"$out" | xargs)" "${commands[*]}"
like '--help adds the options' "$(./f --help)" '--solver CMD'
is '-h is --help' "$(./f -h)" "$(./f --help)"
is '--version' "$(./f --version)" "$(qbfc --version | head -n 1)"
for command in "${commands[@]}"; do
    like "$command --help" "$(./f "$command" --help </dev/null)" "^usage: ./f $command"
done
is "a command's help lists only its options" "$(./f g --help | awk '/^  -/ { print $1 }' | xargs)" \
    '-m --as'

for words in 'h 1 -m 32' '-m 32 h 1' 'h -m=32 1' 'h -m32 1' 'h 1 -m 5 -m 32' '-m 32 -- h 1' \
    'h 1 -m 2^5 --threads=2' 'h --as int 1 -m 3.2e1'; do
    read -ra arguments <<<"$words"
    is "$words" "$(./f "${arguments[@]}")" 4
done
is 'a negative number is not an option' "$(./f g 7/64 -3/8 -m 10 | tr 1 0)" 50
is 'nor is one that starts with a point' "$(./f h -.5)" 0

while IFS='|' read -r words message; do
    read -ra arguments <<<"$words"
    refuses "$words" 2 "^./f: error: .*$message" ./f "${arguments[@]}"
    is "$words: nothing is printed" "$out" ''
done <<'END'
frob|unknown command 'frob'
-m 3|a command is missing
g 1|missing: g t y
g 1 2 3|'3' is one argument too many
G 1 2 3 4 5 6 7|'4' is one argument too many
info now|too many for 'info'
h 1 --frob|unknown option '--frob'
h 1 --forcefully|unknown option
h 1 -m|-m needs a value
h 1 -m --force|-m needs a value
h 1 --force=yes|--force takes no value
g 0 0 --threads 2|g does not take --threads
h 1 -m -1|-m must be a whole number from 0
h 1 -m 1.5|-m must be a whole number
h 1 -m 2^64|-m must be a whole number
h 1 -m 1e9999999|-m must be a whole number
h 1 -m 3 --as octal|--as takes int.name.hex.dec, not 'octal'
h 1 -m 3 --as he|--as takes
h 1 --as hex|add -m
h 1 --threads 0|--threads must be a whole number from 1
h 1 --solver=|--solver needs a command
h 1 --solver='depqbf|quote is not closed
solve --method rk4|--method takes cell.gauss.euler.picard
solve --rounds|--rounds needs --method picard
solve --start 1/2|two numbers T0,Y0
solve --start 1/2,x|Y0: 'x' is not a number
solve 1/4 --start 1/2,0|only go forward
decide 0|does not apply to block
decide --start 0,0|--start needs --method
decide --method cell --solver depqbf|sees only g
table --block 0|does not apply to block
plot|-o FILE.svg or -o FILE.png
plot -o f.gif|-o FILE.svg or -o FILE.png
END

refuses 'control characters are shown, not sent' 2 "'a.x1b.2J.x0ab.xc2.x9b.xff.xe2xé'" \
    ./f $'a\e[2J\nb\xc2\x9b\xff\xe2xé'
refuses 'a long word is cut short' 2 "x\.\.\.'" ./f "$(printf 'x%.0s' {1..5000})"
is 'to less than a few lines' "$((${#err} < 300))" 1

done_testing
