#!/bin/bash
# verify passes sound machines, and fails those that were broken by hand.
# shellcheck source=../support/tap.sh
source "$(dirname "$0")/../support/tap.sh"

paper=$root/examples/paper.qbf vectors=$root/tests/vectors

# verdicts COMMAND...: the exit status, and the third word of each line.
verdicts() {
    run "$@"
    echo "$status $(awk '{ print $3 }' <<<"$out" | tr -d : | xargs)"
}
sound='0 ok ok ok ok ok'

machine f "$paper"
is 'block' "$(verdicts ./f verify)" "$sound"
like 'says how much was checked' "$(./f verify)" \
    'at 32 points, in every cell.*by integrating g, and in closed form'
while read -r name file options; do
    read -ra arguments <<<"$options"
    machine "$name" "$vectors/$file.qdimacs" "${arguments[@]}"
    is "$file $options" "$(verdicts "./$name" verify --seed 7)" "$sound"
done <<'END'
empty empty
false false4 --lambda 9
smooth true4 --smooth
count true4 --construction count
amplified paper --construction amplified
END
printf 'p cnf 24 1\n1 -24 0\n' | machine many --construction count
is 'a count of many columns' "$(verdicts ./many verify)" "$sound"

machine tally "$paper" "$vectors/wide40.qdimacs" --construction tally
run ./tally verify
like 'tally, with a block too large to check in full' "$status $out" \
    '^0 .*drawn at random where h is cheap.*for 1 of 2 blocks by integrating g$'
like 'one block of it' "$(./tally verify --block 0)" 'at 32 points, in every cell'
machine universal --construction universal
is universal "$(verdicts ./universal verify --block "$(qbfc "$paper" --emit code)")" "$sound"
refuses 'needs a code' 2 "'--block CODE'" ./universal verify
machine expspace --construction expspace
run ./expspace verify --block "$(qbfc "$root/examples/even.tm" --input 11 --space 3 --emit code)"
like expspace "$status $out" '^0 .*in closed form only'
# Nine blanks do not fit into no space. t is the middle of that code's amplifier.
code=00$(printf '100%.0s' {1..8})101
t=$(perl -e 'print "0x0.", unpack "H*", pack "B*", 1 x length($ARGV[0]) . "0$ARGV[0]011"' "$code")
is 'an amplifier has no negative gain' "$(./expspace g "$t" 1)" 0

# broken SOURCE SED-SCRIPT CONDITION FAULT: after the edit, verify finds that fault.
broken() {
    edited "$2" "$1.c" >broken.c
    compile broken.c -o broken
    run ./broken verify
    like "$1, $2" "$status $out" "^3 .*$3 +FAILED: $4"
}
# The machine's entry for MPFR becomes BODY, in which `real` is the true one.
entry() {
    printf '%s\\n' 's/^QBFC_EXPORT(/#define real qbfc_g_mpfr(m, out, t, y, rnd)' \
        "static int wrong(const qbfc_machine *m, mpfr_ptr out, mpfr_srcptr t, mpfr_srcptr y, mpfr_rnd_t rnd) { $1 }" \
        '#define qbfc_g_mpfr wrong'
    echo '&/'
}
edited '/^static_assert(LAMBDA/d' f.c | edited 's/LOG2_B = 10/LOG2_B = 1/' >low.c && compile low.c -o low
refuses 'a B that would take h out of range' 1 'LOG2_B|log2' ./low verify
broken f "$(entry 'return mpfr_zero_p(t) ? mpfr_set(out, y, rnd) : real;')" '2 boundary' \
    'g is not 0 at t = 0'
is 'and only that' "$(grep -c FAILED <<<"$out")" 1
broken f "$(entry 'real; return mpfr_mul_d(out, out, 1.000001, rnd);')" '3 equation' "h' is not g"
broken f 's/c->exponent = /&1 + /' '3 equation' ''
broken f 's/sign \* qbfc_equals(Y, 2)/sign * qbfc_equals(Y, 1)/' '3 equation' 'h jumps'
broken f 's/m + Q + 2/m \/ 4/' '3 equation' 'the oracle machine does not name g'
broken f "$(entry 'real; return mpfr_sgn(y) < 0 ? mpfr_mul_2ui(out, out, 12, rnd) : 0;')" \
    '4 lipschitz' 'g is too steep in y'
is 'and only that' "$(grep -c FAILED <<<"$out")" 1
broken f 's/qbfc_equals(Y, 1) || qbfc_equals(Y, 2)/0/' '5 output' 'the integral of g misses the answer'
broken amplified 's/c->exponent = /&1 + /' '5 output' 'the integral of g misses the answer'

done_testing
