#!/bin/bash
# info, G, H, table and decide, for every construction.
# shellcheck source=../support/tap.sh
source "$(dirname "$0")/../support/tap.sh"

paper=$root/examples/paper.qbf vectors=$root/tests/vectors
machine f "$paper"
machine smooth "$paper" --smooth --lambda 3
machine amplified "$paper" --construction amplified
machine tally "$paper" "$vectors/false4.qdimacs" "$paper" --construction tally
machine universal --construction universal
machine expspace --construction expspace
machine wide "$vectors/wide40.qdimacs"
echo 'a | b | c | d' | machine count --construction count
qbfc "$paper" --emit code >true.code
qbfc "$vectors/false4.qdimacs" --emit code | fold -w 10 | sed 's/$/\r/' >false.code
qbfc "$root/examples/even.tm" --input 11 --space 3 --emit code >accepts.code
qbfc "$root/examples/even.tm" --input 1 --space 3 --emit code >rejects.code

constants='"variables": 2, "P": 3, "Q": 5, "log2_B": 10, "rho": 30, "lambda": 0'
question='"point": "1", "precision": 30'
is 'info --json' "$(./f info --json)" \
    "{\"construction\": \"block\", \"smooth\": false, $constants, \"lipschitz\": 0.098174770424681039, $question}"
is 'info' "$(./smooth info | xargs)" \
    'construction block smooth true variables 2 P 3 Q 5 log2_B 13 rho 39 lambda 3 lipschitz 0.03125 point 1 precision 39'
code=$(qbfc "$paper" --emit code)
is 'info spells the question as decide does' "$(./universal info --block "$code" | grep -E '^(point|precision) ' | xargs)" \
    "$(./universal decide "$code" --explain | sed 3d | xargs)"
is 'with its interval and its formula' "$(./universal info --block 11010 | tail -n 3 | xargs)" \
    'from 1005/1024 to 2011/2048 formula forall x1. false'
is 'and those of a list' "$(./tally info --block 0 | tail -n 5 | xargs)" \
    'point 1 precision 35 from 0 to 1/2 formula exists x2. forall x1. (x1 | x2)'
for formula in 'forall a b. exists c. !(a -> (b <- !c)) ^ (true & (c <-> !!a)) | false' 'exists a. a & !a' \
    $'#QCIR-G14\nforall(a)\nexists(b)\noutput(o)\nk=xor(a,b)\nm=or()\no=and(k,-m)'; do
    code=$(qbfc --emit code <<<"$formula")
    ./universal info --block "$code" | sed -n 's/^formula//p' | machine decoded
    is "the decoded formula has the truth of ${formula:0:12}" "$(./decoded decide)" "$(./universal decide "$code")"
done
like "count's g ignores y" "$(./count info | xargs)" 'P 1 Q 4 log2_B 9 rho 9 lambda 0 lipschitz 0 '
like "an amplifier's constant" "$(./amplified info)" 'lipschitz +62.383246250395078'
like 'tally lists its blocks' "$(./tally info | xargs)" 'block 1 variables 4 P 5 Q 9 log2_B 16 rho 80'
is 'universal has few constants' "$(./universal info | awk '{ print $1 }' | xargs)" \
    'construction smooth lipschitz'
like 'expspace states its two bounds' "$(./expspace info --json)" \
    '^\{"construction": "expspace", "smooth": false, "weak_lipschitz": "[^"]+", "modulus": "[^"]+"\}$'
is "tally's JSON parses" "$(./tally info --json | perl -MJSON::PP -e \
    'print join " ", map { $_->{lambda} } @{decode_json(<>)->{blocks}}')" '1 2 3'

table='H1 000011000011221100112211000011000
H2 000000000000011111111000000000000
H3 000000000000000001111111111111111'
is "the paper's table" "$(./f table)" "$table"
is 'of amplified' "$(./amplified table)" "$table"
is 'of tally' "$(./tally table --block 2)" "$table"
is 'of universal' "$(./universal table --block @true.code)" "$table"
like 'of expspace' "$(./expspace table --block @accepts.code --to 7 | head -n 1)" '^H1 00[012]{5}0$'
is 'some columns' "$(./f table --from 12 --to 17 | xargs)" 'H1 221100 H2 011111 H3 000001'
is 'one column' "$(./f table --from 32 | xargs)" 'H1 0 H2 0 H3 1'
is "count's row" "$(./count table --from 9)" 'H1 8 9 10 11 12 13 14 15'
refuses 'a huge table' 1 'columns 0 to 2\^81 with --from and --to$' ./wide table --force
refuses 'a large one' 1 'or give --force' ./wide table --to 2^30
is 'its first columns' "$(./wide table --to 100 | wc -l)" 41
refuses 'columns out of order' 2 '--from is after --to' ./f table --from 3 --to 2

is 'H, entry by entry' "$(for i in 1 2 3; do
    printf 'H%d ' $i && printf "H $i %d\n" {0..32} | ./f serve | tr -d '\n' && echo
done)" "$table"
is 'row 0 of H' "$(./f H 0 12)" 0
is 'G of a forall' "$(printf 'G 1 12 %d\n' {0..3} | ./f serve | xargs)" '0 0 1 0'
is 'G of an exists' "$(printf 'G 2 16 %d\n' {0..3} | ./f serve | xargs)" '0 1 1 0'
is 'G on the way back' "$(./f G 0 5 0)" -1
is 'G of a row that is not active' "$(./f G 1 5 2)" 0
is 'G of a decoded block' "$(./universal G 1 20 2 --block @true.code)" -1
is 'G in a far column' "$(./wide G 40 2^80 2)" 1
refuses 'G has P rows' 2 'I must be a whole number from 0 to 2' ./f G 3 0 0
refuses 'and 2^Q columns' 2 'from 0 to 2\^5 - 1' ./f G 0 32 0
refuses 'and four digits' 2 'Y must be a whole number from 0 to 3' ./f G 0 0 4
refuses 'H has one more row' 2 'from 0 to 3' ./f H 4 0
for T in 33 -1 1/2 2^1000000000000; do refuses "H 1 $T" 2 'from 0 to 2\^5,' ./f H 1 $T; done

# decides WANTED STATUS COMMAND...
decides() {
    run "${@:3}"
    is "${*:3}" "$out $status" "$1 $2"
}
for method in '' --method=gauss; do
    decides true 10 ./f decide $method
    decides true 10 ./smooth decide $method
    decides true 10 ./amplified decide $method
    decides 15 0 ./count decide $method
    decides true 10 ./tally decide 0 $method
    decides false 20 ./tally decide 1 $method
    decides true 10 ./tally decide 2 $method
    decides true 10 ./universal decide "$(<true.code)" $method
    decides false 20 ./universal decide @false.code $method
done
decides true 10 ./expspace decide @accepts.code
decides false 20 ./expspace decide @rejects.code
decides $'point 1\nprecision 30\ntrue' 10 ./f decide --explain

code=$(<true.code) k=${#code}
lambda=$((2 * k + 2))
is "universal's point and precision" "$(./universal decide "$code" --explain | xargs)" \
    "point $(((1 << lambda) - (1 << (k + 2)) + 2 * 2#$code + 1))/$((1 << lambda)) precision $((
        lambda + 3 * (lambda + 10))) true"

refuses 'tally needs an index' 2 "'decide K', from 0 to 2" ./tally decide
refuses 'for its table too' 2 "'--block K', from 0 to 2" ./tally H 1 1
refuses 'in range' 2 'K must be a whole number from 0 to 2' ./tally decide 3
refuses 'universal needs a code' 2 "'decide CODE'" ./universal decide
refuses 'of bits' 2 "'0121' is not a code" ./universal decide 0121
refuses 'that encodes a formula' 1 'encodes no formula' ./universal decide 1
refuses 'or a machine' 1 'encodes no Turing machine' ./expspace decide 0
refuses 'in a file that is there' 1 'cannot read' ./universal decide @missing
refuses 'a solver cannot count' 2 'does not apply to count' ./count decide --solver depqbf
refuses 'cell cannot amplify' 2 'does not apply to amplified: ' ./amplified decide --method cell

mkdir 'my tools'
# shellcheck disable=SC2016
printf '#!/bin/sh\nprintf "[%%s]" "$@" >arguments\ncat >/dev/null\nexit 20\n' >'my tools/solver'
chmod +x 'my tools/solver'
# shellcheck disable=SC2016
decides false 20 ./wide decide --solver '"my tools/solver" -a '\''b "c'\'' $HOME;x ""'
# shellcheck disable=SC2016
is 'its words are split without a shell' "$(<arguments)" '[-a][b "c][$HOME;x][]'
refuses 'a missing solver is an error' 1 "no-such-solver" ./wide decide --solver no-such-solver

echo "forall a_1. exists b'. a_1 ^ b'" >named.qbf
machine named named.qbf
is 'table --steps has the entries of table' \
    "$(./named table --steps | awk 'NR > 1 { a = a $2; b = b $3; c = c $4 } END { print "H1", a, "H2", b, "H3", c }')" \
    "$(./named table | xargs)"
is 'in LaTeX, names stay text' "$(./named table --steps --as latex --from 3 --to 4 | sed -n 3p)" \
    "    3 &   0 &   0 &   0 & \$H_{1}\$ \$+1\$ & \\texttt{a\\char95{}1}=0 \\texttt{b'}=1 \\\\"
like 'oracle --at shows a ramp' "$(./named oracle 40 --at 9/64,2^-11 | tr '\n' ' ')" \
    "Y = 0, read from y at 2\\^-10, on the ramp.* result +$(./named g 9/64 2^-11 -m 40)/2\\^40"
refuses '--at needs a pair' 2 'two numbers' ./named oracle 4 --at 1
done_testing
