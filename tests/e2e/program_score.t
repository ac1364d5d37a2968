#!/bin/bash
# sample, and score on what solvers print.
# shellcheck source=../support/tap.sh
source "$(dirname "$0")/../support/tap.sh"

paper=$root/examples/paper.qbf
machine f "$paper"
machine amplified "$paper" --construction amplified
machine tally "$paper" "$paper" --construction tally
machine universal --construction universal
qbfc "$paper" --emit code >paper.code

is 'sample' "$(./f sample --from 3/32 --to 4/32 --points 3)" 't,h,g
0.09375,0,0
0.109375,0.00048828125,0.049087385212340519
0.125,0.0009765625,0'
is 'has 1001 points by default' "$(./f sample | sed -n '3p;$=' | xargs)" '0.001,0,0 1002'
is 'takes -m' "$(./f sample --from 17/32 --points 1 -m 30 --as hex | tail -n 1)" \
    0.53125,0x1.004p-20,0x0p+0
is 'tells close times apart' "$(./f sample --from 1/3 --to "0.$(printf '3%.0s' {1..30})4" \
    --points 5 | cut -d , -f 1 | uniq | wc -l)" 6
for f in f amplified tally; do
    IFS=, read -r t h g < <(./$f sample --from 0.6266 --points 1 | tail -n 1)
    is "$f: a line is right for the t that it shows" "$h $g" \
        "$(./$f h "$t") $(./$f g "$t" "$(./$f h "$t" -m 300 --as hex)")"
done
is "the last row's slope is not lost" "$(./f sample --from 33/64 --points 1 | tail -n 1)" \
    "0.515625,$(./f h 33/64),$(./f g 33/64 2^-20)"
like "an amplifier's slope with -m" "$(./amplified sample --from 3/4 --points 1 -m 20)" ',32,199[67]$'
refuses 'a grid backwards' 2 '--from is after --to' ./f sample --from 1 --to 0
refuses 'no points' 2 '--points must be' ./f sample --points 0
refuses 'an end that is enclosed' 2 '--from must be exact' ./f sample --from 1e-2000000
refuses 'or too long to print' 1 'too long to print' ./f sample --from 2^-99999999

# scores NAME STATUS REGEX TEXT: the paper's verdict, given the text of a printf format.
scores() {
    # shellcheck disable=SC2059
    run ./f score --end-only < <(printf -- "$4")
    like "$1" "$status $out$err" "^$2 .*$3"
}

# The second y is 2^-11 too large.
report='points: 3
largest error: 0.00048828125 at t = 0.125
first wrong digit: in row 1 at t = 0.125
final error: 0, and the reduction needs less than 2^-31
verdict: pass'
y=0.00146484375 end=9.31322574615478515625e-10
while IFS='|' read -r name text; do
    # shellcheck disable=SC2059
    printf -- "$text" >points
    run ./f score --end-only points
    is "$name" "$status $out" "0 $report"
done <<END
spaces|0 0\n0.125 $y\n1 $end\n
padding, and no last line end|  0    0 \n  0.125  $y\n\n  1  $end
tabs and CRLF|0\t0\r\n0.125\t$y\r\n1\t$end\r\n
tabs for alignment|t\t\ty\n0\t\t0\n0.125\t$y\n1\t\t$end\n
CR alone|0 0\r0.125 $y\r1 $end\r
commas, a BOM and a header|\xef\xbb\xbft,y\n0,0\n0.125, $y\n1 ,$end\n,\n
quotes|"t","y"\n"0","0"\n"0.125","$y"\n'1','$end'\n
semicolons and decimal commas|sep=;\nt;y\n0;0\n0,125;${y/./,}\n1;${end/./,}\n
spaces and decimal commas|0 0\n0,125 ${y/./,}\n1 ${end/./,}\n
tabs and decimal commas|0\t0\n0,125\t${y/./,}\n1,0\t${end/./,}\n
quoted decimal commas|0,0\n"0,125","${y/./,}"\n1,"${end/./,}"\n
comments and titles|RK4 at t = 0 to 1\n# from 0\n0 0 # start\n%% half\n0.125 $y\n// end\n ! now\n1 $end\n
Fortran|0.0D+00 0.1000-100\n0.125 1.46484375D-03\n1.0d0 ${end/e/Q}\n
hex floats|0x0p+0 -0x0p+0\n0.125 0x1.8p-10\n0x1p+0 0x1p-30\n
more columns|0 0 7\n0.125 $y 7\n1 $end 7\n
columns by name|step,Y(t),time\n0,0,0\n1,$y,0.125\n2,$end,1\n
only t by name|,t,value\n0,0,0\n1,0.125,$y\n2,1,$end\n
only y by name|n\tmy clock\ty\n0\t0\t0\n1\t0.125\t$y\n2\t1\t$end\n
names in a comment|# y t\n0 0\n$y 0.125\n$end 1\n
a y too small to expand|0 1e-99999999\n0.125 $y\n1 $end\n
END
printf 't,y\r\n0,0\r\n0.125,%s\r\n1,%s\r\n' $y $end | iconv -t UTF-16 >points
is 'UTF-16' "$(./f score --end-only - <points 2>/dev/null)" "$report"
for encoding in UTF-32LE UTF-32BE UTF-16BE; do
    { printf '\xef\xbb\xbf' && yes '# 𝑦' | head -n 999 && iconv -f UTF-16 points; } | iconv -t $encoding >wide
    # glibc then overwrites what is freed, such as the stream that the copy in UTF-8 has replaced.
    is "$encoding, in several pieces" "$(GLIBC_TUNABLES=glibc.malloc.tcache_count=0 MALLOC_PERTURB_=165 ./f score --end-only wide 2>/dev/null)" "$report"
done

scores 'just close enough' 0 'verdict: pass' '1 0x1.7fffffffffffffffffffffffffffffp-30'
scores 'half a unit is too much' 3 'verdict: fail' '1 0x1.8p-30'
scores 'a solver that found nothing' 3 'final error: 9.3132257461547852e-10.*fail' '0 0\n1 0'
scores 'a solver that stopped early' 3 'last line is at t = 0.99, not at 1.*fail' '0.99 2^-30'
scores 'steps that add up to nearly 1' 0 pass '0.99999999999999989 2^-30'
scores 'or to more' 0 pass '1.01 2^-30'
scores 'a digit is read within a quarter' 3 'digit: none' '0.39 9/4096\n0.39 7/4096'
scores 'but not beyond' 3 'digit: in row 1 at t = 0.39' '0.39 9.001/4096'
scores 'a ball within the flat zone' 3 'digit: none' '0.39 [0.001953125 +/- 0.0002]'
scores 'a ball that reaches a ramp' 3 'digit: in row 1' '0.39 [0.001953125 +/- 0.0003]'
scores 'a ball whose ends read the right digit' 3 'digit: in row 1' '0.39 [0.001953125 +/- 0.00390625]'
scores 'a radius too small to add' 3 'digit: none' '0.39 [0.001953125 +/- 2^-999999999]'
scores 'the first wrong digit is the earliest' 3 'in row 1 at t = 0.39' '0.51 0\n0.39 0\n0.64 0'
for y in nan -NaN 'nan(ind)' inf -Infinity @NaN@; do
    scores "y = $y" 3 'error: inf at t = 0.39.*row 1.*final error: inf.*fail' "0 0\n0.39 $y\n1 $y"
done

# ---- The whole path, and --json ----

./f sample --points 33 -m 40 --as hex >exact
run ./f score exact
like 'the exact path passes, in silence' "$status $out$err" \
    '^0 .*path: close to h at every point.first skipped cell: none.verdict: pass$'
is 'a point in every second edge is enough' "$(awk 'NR % 2 == 0' exact | ./f score 2>/dev/null | tail -n 1)" 'verdict: pass'
like 'but a whole cell between two is not' "$(edited 5,6d exact | ./f score 2>/dev/null)" 'before t = 0.15625.verdict: fail'
like 'nor before the first' "$(edited 2,4d exact | ./f score 2>/dev/null)" 'before t = 0.09375.verdict: fail'
like 'half a last digit off is too far' "$(edited '3s/,0x0p+0,/,0x1p-31,/' exact | ./f score 2>/dev/null)" \
    'path: 2\^-31 or more from h, first at t = 0.03125.*fail'
like 'and less is not' "$(edited '3s/,0x0p+0,/,0x1.fp-32,/' exact | ./f score 2>/dev/null)" 'verdict: pass'
run ./f score --end-only <<<'1 2^-30'
like 'a pass by the end alone gets a note' "$status $err" '^0 .*note: only the end is right.*skips a whole cell'
is '--strict names the default' "$(./f score --strict exact)" "$(./f score exact)"
refuses 'both verdicts at once' 2 contradict ./f score --strict --end-only exact
./f sample --points 129 | awk -F , 'NR > 1 { print $1, $2 }' >fine
refuses 'a path that is 12% off' 3 'fail: the path is too far from h at t = 0.1015625' \
    ./f score < <(awk '{ printf "%s %.17g\n", $1, $1 < 1 ? 1.12 * $2 : $2 }' fine)
refuses 'a NaN on the way' 3 'too far from h at t = 0.5$' ./f score < <(edited 's/^0.5 .*/0.5 nan/' fine)
refuses 'a path that stops early' 3 'stops in the wrong place, at t = 0.5$' ./f score < <(head -n 65 fine)
# nudged BY: every second edge, each missed by that much, to the left and the right in turn.
nudged() { awk -v by="$1" 'NR % 8 == 1 { printf "%.17g %s\n", $1 + (NR % 16 == 1 ? by : -by), $2 }' fine; }
like 'times that miss an edge by rounding' "$(nudged 1e-16 | ./f score)" 'verdict: pass'
like 'but not by more' "$(nudged 1e-3 | ./f score 2>&1)" 'skipped cell: before t = 0.126'
json() { ./f score --json "${@:2}" 2>/dev/null | jq -c "$1"; }
is 'JSON' "$(json '[.points, .verdict, .bits, .largest_error, .wrong_digit_row, .too_far_at]' <points)" \
    '[3,"fail",11,"0.00048828125",1,"0.125"]'
is 'it says what failed' "$(json .failure <points) $(json .failure exact)" \
    '"the path is too far from h at t = 0.125" null'
is 'bits are null for no error, or an infinite one' "$(json .bits exact) $(json .bits <<<'1 nan')" 'null null'
is 'an error below every double' "$(json '[.bits, .verdict]' --strict <<<'0 2^-5000')" '[5000,"fail"]'

scores 'no lines' 1 'standard input has no line of numbers' ''
scores 'only words' 1 'no line of numbers' 't y\n'
scores 'one column' 1 'line 1: expected t and y' '0.5\n'
scores 'a line cut short' 1 'line 2: the number of fields is 1, but 2' '0 0\n1'
scores 'commas of both kinds' 1 'line 2: .* semicolons' '0,0\n0,125,0,001\n'
scores 'also under a header' 1 'line 2: .* is 4, but 2 in the header' 't,y\n0,125,0,001\n'
scores 'a slip in the first line' 1 "line 1: t = '0.o' is not a number" '0.o 0\n1 0'
scores 'a word for the first t' 1 "line 2: t = 'n/a' is not" 't,y\nn/a,0\n1,0'
scores "a spreadsheet's error" 1 "line 2: t = '#DIV/0!' is not" '0,0\n#DIV/0!,0\n1,0'
scores 'no first t' 1 "line 1: t = '' is not" ',0\n1,0'
scores 'full-width digits' 1 "line 1: t = '０' is not" '０ ０\n1 0'
scores 'a missing y' 1 "line 1: y = '' is not a number" '0,,1\n'
scores 'or between tabs' 1 'line 2: the number of fields is 2, but 3' '0\t0\t0\n1\t\t0\n'
scores 'thousands' 1 "y = '1,000.5' is not" '0;1,000.5'
scores 'words among the numbers' 1 "line 2: t = 'step'" '0 0\nstep failed\n1 0'
scores 'a t that is NaN' 1 "t = 'nan' is not a number" 'nan 0'
scores 'a column of counters' 1 "line 3: t = '2' is far outside" '0 0 0\n1 0.5 0\n2 1 0'
refuses 'a missing file' 1 "cannot read 'missing'" ./f score missing

for f in f amplified tally; do
    run ./$f score < <(./$f sample --points 200 -m 200 --as hex)
    like "$f: sample's own output passes" "$status $out" '^0 points: 200.*digit: none'
done
like 'tally needs all its answers' "$(./tally score <<<'1 2^-33' 2>&1)" 'less than 2\^-74.*fail'
like 'or those up to one block' "$(./tally score --end-only --block 0 <<<'1 2^-33' 2>&1)" 'less than 2\^-36.*pass'
./universal sample --block @paper.code --points 129 >points
like "universal is judged at its code's centre" \
    "$(head -n 66 points | ./universal score --end-only --block @paper.code 2>&1)" 'digit: none.*pass'
like 'and not past it' "$(./universal score points --block @paper.code 2>&1)" 'unknown: the last line.*fail'

for filler in ' ' 'a(' 'mpf(' 'a['; do
    { printf '0 0'; yes "$filler" | head -n 1000000 | tr -d '\n'; printf '\n1 0\n'; } >filled
    run bash -c 'ulimit -t 60; exec ./f score filled'
    like "a million times '$filler' ends in a verdict or an error" "$status" '^[13]$'
done
done_testing
