#!/bin/bash
# What the traces tell a student, and what a refusal tells of its limit.
# shellcheck source=../support/tap.sh
. "$(dirname "$0")/../support/tap.sh"

paper=$root/examples/paper.qbf
machine f "$paper"
like 'a digit that was not asked for is not shown' "$(./f oracle 8 --at 33/64,0)" 'digit +not needed'
like 'a ramp shows its w' "$(./f oracle 25 --at '25/64,3*2^-11')" 'w = (0.5|1/2)'

machine universal --construction universal
code=$(qbfc "$paper" --emit code)
read -r _ centre < <(./universal decide "$code" --explain | sed -n 1p)
# This is the middle of column 3, left of the centre.
t=$((${centre%/*} * 64 - 57))/$((${centre#*/} * 64))
like 'a time decodes to a code and a formula' "$(./universal oracle 90 --at "$t,0")" \
    "and then $code.*formula +∃x2 ∀x1"
is "Euler's method serves the main theorem" "$(./universal solve 9/16 --method euler -m 16)" 4

# The same time, as a share of the code's interval.
is '--within spells t for oracle' "$(./universal oracle 90 --at 7/128,0 --within "$code")" \
    "$(./universal oracle 90 --at "$t,0")"
is 'for g' "$(./universal g 7/128 0 --within "$code")" "$(./universal g "$t" 0)"
is 'and for h, which has the answer at the centre' \
    "$(for share in 0 1/2 1; do ./universal h $share --within "$code" -m 222; done | xargs)" '0 1 0'
refuses 'a share lies in [0, 1]' 2 'share from 0 to 1' ./universal g 2 0 --within "$code"
refuses 'one formula has no intervals' 2 'does not apply' ./f g 0 0 --within 0
is 'and its help offers none' "$(./f --help | grep -c -e --within -e --block -e --all)" 0

machine expspace --construction expspace
small=111100010011
like "a trace gives the scale of expspace's block" \
    "$(./expspace oracle 60 --at 7/256,0 --within $small)" 'g +2\^-13 g_u'
like 'and the gain of its amplifier' "$(./expspace oracle 90 --at 3/8,2^-50 --within $small)" 'A = 24'
like 'its exact h runs the Turing machine' "$(./expspace decide $small --trace)" 'by running the Turing'

machine endless "$root/examples/even.tm" --construction tally --input 1 --space k+1
is 'no line of a trace is long' "$(./endless decide 10 --trace | awk 'length > 200')" ''
is '--within takes the index of a tally' "$(./endless g 1/3 0 --within 0)" "$(./endless g 1/6 0)"
./endless plot -o first.svg
like 'the plot of an endless tally starts at block 0' "$(<first.svg)" 'tally, block 0'
refuses 'its table needs a block' 2 'endlessly many' ./endless table

echo '∃α ∀x₁. x₁ ∨ α' | machine greek
is 'LaTeX gets no letter that it cannot set' \
    "$(./greek table --steps --as latex --to 8 | tr -d '\0-\177')" ''

refuses 'too many decimal places' 1 'limit is 16777216' ./f g 1/9 0 -m 60000000 --as dec
refuses 'for h too' 1 'limit is 16777216' ./f h 1/9 -m 60000000 --as dec
is 'but not where the value ends' "$(./f h 1/8 -m 60000000 --as dec)" 0.0009765625
echo "$(seq -f 'exists>=1 x%g.' 1002) !x1" | machine deep --construction blockwise
refuses 'too many counted blocks' 1 '1,000 blocks' ./deep decide
echo "$(printf 'exists a%s. forall b%s. ' 1 1 2 2 3 3 4 4) a1" |
    machine high --construction blockwise --smooth --order 1000
refuses 'too large a rho' 1 'rho' ./high decide --explain

done_testing
