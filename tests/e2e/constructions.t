#!/bin/bash
# blockwise, custom and the endless tally, against their relatives and at their limits.
# shellcheck source=../support/tap.sh
source "$(dirname "$0")/../support/tap.sh"

for case in 'true 3' 'false 3 --smooth' 'true 5 --lambda=2'; do
    read -r truth n option <<<"$case"
    "$root/examples/common/formula.sh" "$truth" "$n" >f.qbf
    [[ $truth == false ]] && sed -i 's/^forall/exists/; s/$/ \& x1/' f.qbf
    machine block f.qbf ${option:+"$option"}
    machine blockwise f.qbf --construction blockwise ${option:+"$option"}
    awk -v b=$((2 * n + 6)) 'BEGIN { for (i = 1; i < 500; i++)
        printf "g %d/499 %d*2^-%d -m 200\nh %d/499 -m 200\n", i, i % 19, b * (i % 3) + 3, i }' >asked
    is "blockwise is block on alternating quantifiers: $case" \
        "$(./blockwise serve <asked; ./blockwise table)" "$(./block serve <asked; ./block table)"
done

echo 'exists>=3 a_1, b, c. forall é. a_1 | b & é | c' >most.qbf
machine most most.qbf --construction blockwise
ok 'blockwise passes verify' ./most verify
./most plot -o most.svg
like "its plot has the user's names and the count" "$(tr -d '\n' <most.svg)" '∀é.*∃≥3 a_1 … c.*≥ 3'

"$root/examples/common/formula.sh" true 10 >long.qbf
echo "forall $(echo x{1..9}). exists>=300 $(echo y{1..10}). x1 ^ y2 | y3 & x9" >wide.qbf
edited 's/>=300//' wide.qbf >plain.qbf
for options in long.qbf 'long.qbf --log2-B 5' 'wide.qbf --construction blockwise --smooth' \
    'plain.qbf --construction count'; do
    # shellcheck disable=SC2086 # the options are words
    machine shared $options
    for t in 0x0.b5a57 1; do
        wanted=$(./shared h $t -m 400)
        is "stretches on any number of threads: $options to $t" \
            "$(for k in 1 2 5; do ./shared solve $t -m 400 --threads $k; done | uniq)" "$wanted"
    done
done
is 'a run goes on from any cell' \
    "$(./shared solve --start "0x0.3456e,$(./shared h 0x0.3456e -m 99 --as hex)" -m 99)" "$(./shared h 1 -m 99)"
# The plain path is slow, so this formula is shorter. Its batches still grow through every stage.
"$root/examples/common/formula.sh" true 8 | machine shared -
edited 's/qbfc_bit(T, 2 \* i + 2) ? -1 : 1/T.low == 77161 ? 0 : &/' shared.c >broken.c
compile broken.c -o broken
ok 'the broken column matters' test "$(./broken solve 1 -m 198)" != "$(./shared solve 1 -m 198)"
for m in shared broken; do
    edited 's/= &fast)/= NULL)/' $m.c >plain.c
    compile plain.c -o $m-plain
    for start in 0,0 0,2^-22 1/2,2^-49; do
        is "$m from $start, as on the plain path" "$(./$m solve --start $start -m 198 --threads 3)" \
            "$(./$m-plain solve --start $start -m 198)"
    done
done

echo "forall $(echo x{1..60}). exists z. (z | x1) & (z | !x1) & (z | $(echo x{1..59}' ^') x60)" >hard.qbf
machine hard hard.qbf
run ./hard decide
like 'depqbf steps in, and that is said' "$status $out $err" '^10 true .*depqbf gets up to 10 seconds'
refuses 'unless that is turned off' 1 'would take about' ./hard decide --solver none
mkdir bin && printf '#!/bin/sh\nexit 3\n' >bin/depqbf && chmod +x bin/depqbf
PATH=$PWD/bin:$PATH refuses 'without its verdict, the search goes on' 1 'would take about' ./hard decide

qbfc --construction custom --rows 9 --log2-columns 4 -o adder.c
for sum in '255 1 1' '170 85 0'; do
    read -r first second carry <<<"$sum"
    compile adder.c "$root/examples/adder.c" -DFIRST="$first"U -DSECOND="$second"U -o adder
    is "$first + $second carries $carry" "$(./adder decide) $(./adder decide --method cell)" "$carry $carry"
done
ok 'custom passes verify' ./adder verify
ok 'and is drawn' ./adder plot -o adder.pdf
table() {
    printf '#include <gmp.h>\nint qbf_table(unsigned long i, mpz_srcptr T, unsigned Y)
        { return (void)i, (void)T, (void)Y, %s; }\n' "$1" >table.c
    compile adder.c table.c -o bad
}
table 'i == 2 && mpz_get_ui(T) == 5 ? 2 : 0'
for method in '' --method=cell --method=gauss; do
    refuses "a G out of range $method" 1 'row 2.*column 5|G\(2, 5' ./bad decide $method
done
table 'i == 1'
refuses 'an H out of range' 1 'row 2.*column 4|H\(2, 4' ./bad decide
qbfc --construction custom --rows 2 --log2-columns 70 -o adder.c
table 'mpz_sizeinbase(T, 2) == 70 && mpz_get_ui(T) == 5'
is 'column 2^69 + 5 is run forwards, and then backwards' \
    "$(./bad G 0 0x40000000000000000b 0) $(./bad G 0 0xbffffffffffffffff4 0) $(./bad G 0 0xc0000000000000000b 0)" '1 -1 0'
# So many rows leave room to remember only half of the way, and must be thinned out.
qbfc --construction custom --rows 1000 --log2-columns 9 -o adder.c
table 'i == 0 ? (mpz_get_ui(T) % 5 == 0) - (mpz_get_ui(T) % 5 == 3) : 0'
is 'a long table is read in any order' \
    "$(printf 'H 1 %d*1024\n' 511 204 103 300 7 404 1 | ./bad serve | xargs)" '1 0 1 0 1 0 1'
# Row 1 stays 1 from column 1 on, so a column that was never remembered cannot pass for one that was.
qbfc --construction custom --rows 1 --log2-columns 9 -o adder.c
table 'mpz_sgn(T) == 0'
is 'and just past the last column that is remembered' \
    "$(printf 'H 1 %d\n' 40 70 10 130 100 200 | ./bad serve | xargs)" '1 1 1 1 1 1'
qbfc --construction custom --rows 2 --log2-columns 10 -o adder.c
table 'i == 0 ? mpz_cmp_ui(T, 5) < 0 : Y == 1'
refuses 'a table that leaves its range, by integrating too' 1 'must stay within' ./bad decide --method cell

even=$root/examples/even.tm
for k in 0 1 2; do
    qbfc "$even" --input "$(printf "%${k}s" | tr ' ' 1)" --space $((k + 1)) --emit qcir >$k.qcir
done
machine finite --construction tally {0,1,2}.qcir
machine endless --construction tally "$even" --input 1 --space k+1
for k in 0 1 2; do
    is "an endless tally has block $k of a finite one" \
        "$(./endless info --block $k | grep -v '^space\|^formula')" \
        "$(./finite info --block $k | grep -v ^formula)"
done
# QCIR spells the formula with other gates, so the two are compared by their tables.
is 'and its table' "$(./endless table --block 0 --to 4096)" "$(./finite table --block 0 --to 4096)"
awk 'BEGIN { for (i = 1; i < 200; i++) printf "g %d/229 0\ng %d/229 2^-20\n", i, i }' >asked
is 'and its g there' "$(./endless serve <asked)" "$(./finite serve <asked)"
is 'g inside block 5,000' "$(timeout 60 ./endless g "0x0.$(printf 'f%.0s' {1..1250})3" 0 -m 1000)" 0

refuses 'a hopeless order' 2 'order' qbfc most.qbf --construction blockwise --smooth --order 99999999
refuses 'a hopeless polynomial' 2 'space' qbfc --construction tally "$even" --space 'k^99999999'
echo "exists>=1$(printf '0%.0s' {1..9999}) x. x" >many.qbf
refuses 'a hopeless count' 1 'count' qbfc many.qbf --construction blockwise
done_testing
