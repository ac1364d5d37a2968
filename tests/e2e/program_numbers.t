#!/bin/bash
# The numbers that a generated program reads, and those that it prints.
# shellcheck source=../support/tap.sh
source "$(dirname "$0")/../support/tap.sh"

machine f "$root/examples/paper.qbf"
machine amplified "$root/examples/paper.qbf" --construction amplified
machine smooth "$root/examples/paper.qbf" --smooth
echo 'x | !x' | machine count --construction count

# In the middle of column 3, g = (32/1024) (pi/2).
pi_64=0.049087385212340519
for t in 7/64 0.109375 .109375 +0.109375 1.09375e-1 109375E-6 1.09375D-01 0x1.cp-4 0X.1C 0x7p-6 \
    '7*2^-6' '7/2^6' '14/2*2^-6' '109375*10^-6' -7/-64 '−7/−64' 0.7/6.4 ' 7/64 '; do
    is "t = $t" "$(./f g "$t" 0)" $pi_64
done
for t in '' . e5 1e 1e+ 0x 0x1p 1/ /2 1//2 1.2.3 1,5 '1 2' 3^2 '2^0.5' nan inf 1_000 '1*2*3*4' \
    '<-1' '>1' '<0' 1-1; do
    refuses "t = '$t'" 2 't: .* is not a number such as' ./f g "$t" 0
done
refuses 'a zero denominator' 2 "y: '1/0.0' divides by zero" ./f g 0 1/0.0
for y in 1e99999999999999999999 2^-9223372036854775808 2^4611686018427387904 \
    '2^4000000000000000000*2^4000000000000000000'; do
    refuses "Y = $y" 2 'outside the range' ./f g 0 "$y"
done
is 'zero has any exponent' "$(./f h 0e99999999999999999999999)" 0

# Digit 2 of row 1 is read in full up to y = (2 + 1/4)/1024, and no further.
flat=$(./f g 25/64 2^-9 -m 400)
is 'a decimal is exact' "$(./f g 25/64 0.002197265625 -m 400)" "$flat"
like 'to its last digit' "$(./f g 25/64 "0.002197265625$(printf '%080d' 1)" -m 400)" \
    "^${flat:0:70}[0-9]{47}$"
is 'which counts' "$(./f g 25/64 "0.002197265625$(printf '%080d' 1)" -m 400 | grep -c "$flat")" 0

printf '\xef\xbb\xbf  7/64\r\n\r\n' >bom
printf '7/64\r\n' | iconv -t UTF-16 >utf16
{ printf '\xfe\xff' && printf '−7/−64 ' | iconv -t UTF-16BE; } >utf16be
printf '0.109375%01200000d' 0 >long
for file in bom utf16 utf16be long; do is "@$file" "$(./f g "@$file" 0)" $pi_64; done
printf '0.1\n09375\n' >two
printf '7/64\0' >zero
: >empty
printf '%021000000d' 1 >huge
refuses 'two lines are not one number' 1 "'0.1 09375' in 'two' is not a number" ./f g @two 0
refuses 'a zero byte does not end a number' 1 'is not a number' ./f g @zero 0
refuses 'an empty file' 1 "'' in 'empty' is not a number" ./f g @empty 0
refuses 'a missing file' 1 "cannot read 'missing': No such file" ./f g @missing 0
refuses 'a folder' 1 "cannot read '.': Is a directory" ./f g @. 0
refuses 'a number past the limit' 1 'longer than the limit' ./f g @huge 0
refuses 'an endless file' 1 'longer than the limit' ./f g @/dev/zero 0

is '17 digits' "$(./f h 1)" 9.3132257461547852e-10
while read -r t m as wanted; do
    is "h $t -m $m --as $as" "$(./f h "$t" -m "$m" --as "$as")" "$wanted"
done <<'END'
1 32 name 0100
0 32 name 00
1 32 hex 0x1p-30
0 32 hex 0x0p+0
17/32 30 hex 0x1.004p-20
1/8 12 dec 0.0009765625
0 5e9 dec 0
END
# In the middle of column 5 the smooth step has the slope 2, and g = -1/16.
for pair in int=-4 name=1100 hex=-0x1p-4 dec=-0.0625; do
    is "a negative value --as ${pair%=*}" "$(./smooth g 11/64 0 -m 6 --as "${pair%=*}")" "${pair#*=}"
done
is 'a whole value --as dec' "$(./amplified h 1 -m 9 --as dec)" 1

# The amplifier's g(3/4, y) is 90 y ln 2 = 62.383246250395078 y, or 3992.5 / 64.
y=2^-4999999994
like 'a short answer at a huge m' "$(./amplified g 3/4 $y -m 5e9)" '^399[23]$'
like 'and in hex' "$(./amplified g 3/4 $y -m 5e9 --as hex)" '^0x1\.f32?p-4999999989$'
refuses 'but not in decimal' 1 'try --as hex' ./amplified g 3/4 $y -m 5e9 --as dec
refuses 'a long answer' 1 'try a lower -m' ./f g 7/64 0 -m 5e9

for e in 9031 1000001 1000000000000000000; do
    is "y = 1e-$e" "$(./amplified g 3/4 "1e-$e")" "6.2383246250395078e-$((e - 1))"
done
is 'a negative y that is enclosed' "$(./amplified g 3/4 -1e-2000000)" -6.2383246250395078e-1999999
is 'a huge y' "$(./amplified g 3/4 1e2000000)" 62.383246250395078
exact=$(./amplified g 3/4 "@"<(printf '1/1%01100000d' 0) -m 3654500)
is 'enclosing gives the integer that expanding gives' \
    "$(./amplified g 3/4 1e-1100000 -m 3654500 | cut -c 1-110)" "${exact:0:110}"
refuses 'unless it is too long' 1 'try a lower -m' ./amplified g 3/4 1e-1100000 -m 1e9
is 'an enclosed T, far to the right' "$(./f h 1e2000000)" 9.3132257461547852e-10
is 'with -m' "$(./f h 1e2000000 -m 32)" 4
is 'and far to the left' "$(./f h -1e2000000)" 0
# Here h = sin(pi t)^2 / 64, and pi^2 / 64 = 0.15421256876702123.
is 'an enclosed T in the first cell' "$(./count h 1e-2000000)" 1.5421256876702123e-4000001
like 'with -m' "$(./count h 1e-2000000 -m 13287720)" '^(29|30)$'

bound='<2^-4611686018427387904'
is 'below every range, a bound' "$(./smooth g 0x0.18000000000000000000001 0)" "$bound"
is 'or a negative one' "$(./smooth g 0x0.28000000000000000000001 0)" ">-${bound#<}"
is 'which can be given back' "$(./f g 7/64 "$bound") $(./f h ">-${bound#<}")" "$pi_64 0"
refuses 'a bound that leaves g open' 1 'stays in doubt' ./amplified g 3/4 '<2^-10'
refuses 'or h' 1 'stays in doubt' ./f h '<1/2' -m 30
for as in hex dec; do
    is "a value --as $as can be given back" \
        "$(./amplified g 3/4 "$(./f h 17/32 -m 30 --as $as)")" "$(./amplified g 3/4 1025/2^30)"
done

done_testing
