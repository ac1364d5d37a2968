#!/bin/bash
# solve, and going on after a signal.
# shellcheck source=../support/tap.sh
source "$(dirname "$0")/../support/tap.sh"

paper=$root/examples/paper.qbf vectors=$root/tests/vectors
machine block "$paper"
machine false "$vectors/false4.qdimacs"
machine smooth "$paper" --smooth
machine count "$paper" --construction count
machine amplified "$paper" --construction amplified
machine tally "$paper" "$paper" --construction tally
machine expspace --construction expspace
machine one "$vectors/one.qdimacs"

# The last two times are just inside a cell, where h is far below its digits.
for f in block false smooth count amplified tally; do
    for t in 1 0.37 2/3 0.97 -1 5 0x0.181 0x0.2ff; do
        is "$f: solve $t gives the digits of h" "$(./$f solve $t)" "$(./$f h $t)"
    done
done
is 'T is 1 by default' "$(./block solve)" 9.3132257461547852e-10
is 'a T that is enclosed' "$(./block solve 1e2000000) $(./block solve 1e-2000000 -m 50)" \
    '9.3132257461547852e-10 0'
is 'a value at the very edge of a smooth cell' "$(./smooth solve 0x0.18000000000001)" \
    "$(./smooth h 0x0.18000000000001)"
refuses 'a T too long to round' 1 'try a lower -m' ./block solve 1/3 -m 5e9
refuses 'gauss names its limit' 1 'limit of gauss, about 37,000' ./block solve -m 99999 --method gauss
refuses 'picard names its limit' 1 'limit of picard, about 3,000' ./block solve -m 9999 --method picard
for method in cell gauss picard; do
    is "$method" "$(./block solve 17/32 -m 30 --as hex --method $method)" 0x1.004p-20
    is "$method prints 0, not noise" "$(./false solve --method $method)" 0
done
is euler "$(./one decide --method euler)" "$(./one decide)"
is "Picard's rounds" "$(./block solve --method picard --rounds | sed -n 1,3p | xargs)" \
    'round 1: 0 round 2: 0 round 3: 9.3132257461547852e-10'

is 'from the middle' "$(./block solve --start 1/2,2^-20 -m 30)" 1
# Without its second digit, h misses the answer, and column 20 still takes 1/B^2 away.
is 'from another solution' "$(./block solve --start=1/2,0 -m 30)" -1024
is 'from a start that is not dyadic' "$(./block solve --start 1/3,1/1024 -m 30)" 1
is 'to where it starts' "$(./block solve 1/3 --start 1/3,1000/3)" 333.33333333333333
is 'only the digits that are known' "$(./block solve --start 1,1e-25/3)" 3.33e-26
is 'a ball where none is' "$(./block solve --start 63/64,1e-28)" '[+/- 2^-92]'
is 'and 0 only where it is exact' "$(./block solve 1/16 --start 1/32,0)" 0
echo 'exists a, b. a & b' | machine steep --smooth
like 'not at the foot of a smooth step' "$(./steep solve 0.3437501 --start 1/32,0)" '^\[\+/- 2\^-[0-9]+\]$'
is 'rounding the start allows for the amplifier' \
    "$(./amplified solve --start 1/2,2^-30/3)" 0.33333333333333333
is "and for expspace's" "$(./expspace solve 1/3 --start 1/4,1/3)" 0.33333333333333333
echo 1/2 >t0 && echo 2^-20 >y0
is 'from two files' "$(./block solve --start @t0,@y0 -m 30)" 1
refuses 'or from none' 1 'cannot read' ./block solve --start @missing
refuses 'a start that is no point of h' 1 'neither answer' \
    ./block decide --method cell --start 1,1/2

# interrupt SIGNAL PROGRAM ARGUMENT...: sends the signal at a random moment after the program has
# begun to catch SIGTERM, and sets $status, $out and $err.
interrupt() {
    "./$2" "${@:3}" >stopped 2>message <requests &
    local pid=$! catches="^Name:.$2.*SigCgt:.[0-9a-f]{12}[4-7c-f]"
    while [[ -r /proc/$pid/status && ! $(</proc/$pid/status) =~ $catches ]]; do sleep 0.01; done
    sleep "0.0$((RANDOM % 10))$((RANDOM % 10))"
    kill "-$1" $pid
    wait $pid
    status=$? out=$(<stopped) err=$(<message)
}

if [[ ! -r /proc/self/status ]]; then
    skip 'signals' 'no /proc'
    done_testing
fi
RANDOM=5
: >requests
echo 'forall a b c d e. exists w x y z. (a ^ w) & (b ^ x) & (c ^ y) & (d | z | e)' | machine long
echo "exists x$(seq -s ' x' 20). x20 | x19 | !x3" | machine endless
start='^--start 0x[0-9a-f.]+p[-+][0-9]+,-?0x[0-9a-f.]+p[-+][0-9]+$'

interrupt INT endless solve --force
is 'SIGINT stops solve' "$status" 130
like 'which says so' "$err" '^stopped at t = '
like 'and prints a start' "$out" "$start"
cp stopped first
interrupt TERM endless solve --force --start @first
is 'SIGTERM stops it again' "$status" 143
read -ra option <<<"$out"
# A few thousand columns on, at the edge of one, 2^rho h is a whole number.
later=$(printf '%.30f' "${option[1]%,*}" | awk '{ printf "%.0f/2^41", $1 * 2^41 + 5000 }')
is 'and it goes on to the exact h' "$(./endless solve "$later" "${option[@]}" -m 966)" \
    "$(./endless h "$later" -m 966)"

interrupt TERM long decide --method gauss
like 'decide stops too' "$status $out" "^143 ${start#^}"
read -ra option <<<"$out"
is 'and goes on, by any method' "$(./long decide --method cell "${option[@]}")" true

printf 'solve --method gauss\ninfo\n' >requests
interrupt TERM endless serve --force
like 'serve ends with the start as its last reply' "$status $out" "^143 error: stopped .* ${start#^}"

done_testing
