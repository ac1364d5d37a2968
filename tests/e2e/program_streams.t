#!/bin/bash
# oracle and serve, and input or output that fails.
# shellcheck source=../support/tap.sh
source "$(dirname "$0")/../support/tap.sh"

machine f "$root/examples/paper.qbf"

# name NUMERATOR SHIFT M: a name's answer for NUMERATOR / 2^SHIFT, at a precision M >= SHIFT.
name() {
    perl -e '($p, $s, $m) = @ARGV; printf "%d%b%s\n", $p < 0, abs $p, 0 x ($m - $s)' -- "$@"
}

# dialogue M T-NUMERATOR Y-NUMERATOR: plays the names of t = T / 64 and y = Y / 1024, answering each
# question only after it has come.
dialogue() {
    coproc timeout 20 ./f oracle "$1"
    local word bits from to
    exec {from}<&"${COPROC[0]}" {to}>&"${COPROC[1]}"
    while read -r word bits <&"$from"; do
        case $word in
        t) name "$2" 6 "$bits" >&"$to" ;;
        y) name "$3" 10 "$bits" >&"$to" ;;
        *) echo "$word $bits" ;;
        esac
    done
}
# 2^10 pi / 64 = 50.3, and 2^20 pi / 2^16 is the same.
like 'oracle' "$(dialogue 10 7 0)" '^= 011001[01]$'
like 'with a negative answer' "$(dialogue 10 11 0)" '^= 111001[01]$'
is "h's oracle machine" "$(name 1 0 29 | ./f oracle 30 --of h | xargs)" 't 29 = 01'
is 'and at a point' "$(./f oracle 32 --of h --at 1 | tail -n 1)" '= 0100'
is 'serve goes on after a bad answer' "$(printf '%s\n' 'oracle 3' 12 'h 0' 'oracle 3' | ./f serve | cut -c 1-14)" \
    $'t 10\nerror: \'12\' is\n0\nt 10\nerror: the inp'
like 'reads y' "$(dialogue 20 25 2)" '^= 011001[01]$'
like 'with its sign' "$(dialogue 20 25 -2)" '^= 011001[01]$'
is 'and can answer zero' "$(dialogue 20 25 -1)" '= 00'
like 'names may come with CRLF' "$(printf '%s\r\n' "$(name 7 6 17)" ' 00 ' | ./f oracle 10 | xargs)" \
    '^t 17 y 12 = 011001[01]$'

refuses 'an early end' 1 "ended before the answer to 't 17'" ./f oracle 10 < <(:)
refuses 'a later one' 1 "ended before the answer to 'y 12'" ./f oracle 10 <<<"$(name 7 6 17)"
for garbage in '' 0 5 -101 '01 01' 0x1 $'\xff\x01'; do
    refuses "the answer '$(printf %q "$garbage")'" 1 'is not a name' ./f oracle 10 <<<"$garbage"
done
refuses 'a bad precision' 2 'M must be a whole number' ./f oracle -1 </dev/null
refuses 'input that cannot be read' 1 'cannot read standard input' ./f oracle 1 <.

run ./f serve <<'END'
g 7/64 0
  h   1   -m 32
decide
G 1 12 2
H 1 12
solve --method gauss -m 31
info --json
g 1
h 'x y'
h "1

table
decide --explain
h --help
g 0 0
END
is 'serve answers line for line, and goes on after a failure' "$status $out" "0 0.049087385212340519
4
true
1
2
2
$(./f info --json)
error: an argument is missing: g t y
error: t: 'x y' is not a number such as 0.1, -3/8, 1e-30, 0x1.8p-2 or 3*2^-40
error: a quote is not closed in '\"1'
error: serve answers g, oracle, G, H, h, solve, decide and info
error: serve answers g, oracle, G, H, h, solve, decide and info
error: serve does not answer --explain
error: serve does not answer --help
0"
is 'all on standard output' "$err" ''
is 'info is one line there' "$(./f serve <<<info)" "$(./f info --json)"
is 'any line ends, and none' "$(printf '\xef\xbb\xbfh 0\r\nh 0\rh 0\nh 0' | ./f serve | xargs)" \
    '0 0 0 0'
is 'options do not outlast their line' "$(printf 'h 1 -m 32\nh 1\n' | ./f serve | xargs)" \
    '4 9.3132257461547852e-10'
like "but serve's own do" "$(printf 'decide\ndecide\n' | ./f serve --solver no-such-solver)" \
    'error: .*no-such-solver.*error: .*no-such-solver'
echo private-words >own-file
echo 'touch ran; exit 20' >own-script
run ./f serve <<<$'g @own-file 0\nsolve --start 0,@own-file\ndecide --solver "sh own-script"\ndecide'
like 'a line reads no file and names no solver' "$out" '^(error: [^:]*@FILE[^:]*){2}error: [^:]*--solver[^:]*true$'
ok 'so nothing ran' test ! -e ran
like 'too many words' "$(seq -s ' ' 1000 | ./f serve)" '^error: .* at most 256 words$'

coproc timeout 20 ./f serve
echo 'h 1 -m 30' >&"${COPROC[1]}"
read -r reply <&"${COPROC[0]}"
is 'a reply comes before the next request' "$reply" 1
requests=${COPROC[1]}
exec {requests}>&-
wait

perl -e 'srand 1; @w = (qw(g h G H solve decide info -m --as --start --threads 1 0 -1 1/3 2^-9 1e9
    @ , " hex), "\0", "\xff", "\e"); print map { "@w[map { rand @w } 0 .. rand 5]\n" } 1 .. 3000' >noise
run ./f serve <noise
is 'garbage gets a line each' "$status $(wc -l <<<"$out")" '0 3000'

printf '1 0\n' >points
for command in '' info 'g 0 0' decide table 'oracle 3' serve verify 'score points' \
    'sample --points 1e15'; do
    read -ra arguments <<<"$command"
    ./f "${arguments[@]}" >/dev/full 2>message <<<'h 1'
    like "'$command' on a full disk" "$? $(<message)" '^1 ./f: error: cannot write .*No space left[^:]*$'
done
./f sample --points 1e15 2>message | head -n 1 >/dev/null
like 'a pipe that closes early' "${PIPESTATUS[0]} $(<message)" '^1 .*cannot write .*Broken pipe'
yes 'h 1' 2>/dev/null | ./f serve 2>message | head -n 1 >/dev/null
like 'on serve' "${PIPESTATUS[1]} $(<message)" '^1 .*Broken pipe'
./f info >&- 2>message
like 'no standard output at all' "$? $(<message)" '^1 .*cannot write'

done_testing
