#!/bin/bash
# The generated file is the machine: every entry runs what it says, in either form of psi.
# shellcheck source=../support/tap.sh
. "$(dirname "$0")/../support/tap.sh"

paper=$root/examples/paper.qbf
qbfc "$paper" -o code.c --header f.h
qbfc "$paper" --psi text -o text.c
"${cc[@]}" -I. "$(qbfc --cflags)" -c "$root/tests/programs/entries.c"

# build NAME: builds the programs ./NAME and ./NAME-entries from NAME.c.
build() { compile "$1.c" -o "$1" && compile -O2 -DQBFC_NO_MAIN "$1.c" entries.o -o "$1-entries"; }
# edit SOURCE SED-SCRIPT: builds ./edited and ./edited-entries.
edit() { edited "$2" "$1" >edited.c && build edited; }
# unchanged T Y: the entries that the last edit has left alone.
unchanged() { comm -12 <(./plain-entries "$@" | sort) <(./edited-entries "$@" | sort) | cut -d ' ' -f 1 | xargs; }
# values PROGRAM T Y: the different values that g's entries give.
values() { "$@" | awk '$1 != "piece" && $1 != "dt" { sub(/^-nan$/, "nan", $2); print $2 }' | sort -u | xargs; }

row0=(0x3.4p-5 0) row1=(0xc.4p-5 0x2p-10) ramp=(0xc.4p-5 0x1.6p-10)
cp code.c plain.c && build plain
for form in code text; do
    edit $form.c 's/var_x1 | var_x2/var_x1 \& var_x2/'
    is "$form: psi changes every entry" "$(unchanged "${row0[@]}")" ''
    is "$form: and the table, the search, the solver and the integrator" \
        "$(./edited G 0 3 0) $(./edited decide) $(./edited decide --solver depqbf) $(./edited decide --method cell)" \
        '0 false false false'
    ok "$form: and the result is sound" ./edited verify
    edit $form.c 's/EXISTS(var_x2)/FORALL(var_x2)/'
    is "$form: so does a quantifier" "$(./edited decide) $(./edited decide --method gauss)" 'false false'
done
edit text.c 's/^QBFC_DEFINE_BLOCK/#undef QBFC_MEMORY_FOR\n#define QBFC_MEMORY_FOR(text) 16\n&/'
is 'rows that outgrow their memory go to the heap' "$(./edited table)" "$(./plain table)"
edit code.c 's/sign \* qbfc_equals(Y, 2)/sign * qbfc_equals(Y, 1)/'
is 'G_u changes every entry' "$(unchanged "${row1[@]}") $(./plain G 1 12 2) $(./edited G 1 12 2)" ' 1 0'
edit code.c 's/sign \* qbfc_equals(Y, 2)/sign * qbfc_equals(Y, 0)/'
is 'after such an edit, table and H still give the exact table' \
    "$(./edited table) $(./edited H 2 16)" "$(./plain table) 1"
edit code.c 's/c->exponent = /&1 + /'
is 'g_u changes every entry' "$(unchanged "${row0[@]}")$(unchanged "${row1[@]}")" ''
edit code.c 's/^    return holds;/    return holds \&\& T.low != 3;/'
is 'psi at one column changes every entry there' "$(unchanged "${row0[@]}")" ''
is 'and none elsewhere' "$(./edited-entries 0x5.4p-5 0)" "$(./plain-entries 0x5.4p-5 0)"
run ./edited verify
like 'verify sees that it no longer fits the rows' "$status $out" '^3 .*3 equation +FAILED'
edit code.c 's/qbfc_nearest_integer(answer, m, o)/qbfc_nearest_integer(answer, m + 1, o)/'
is 'the oracle machine changes its own entry alone' \
    "$(diff <(./plain-entries "${row0[@]}") <(./edited-entries "${row0[@]}") | awk '/^>/ { print $2 }')" oracle
edit code.c 's/qbfc_ask_t(o, m + Q + 2)/qbfc_ask_t(o, m + Q + 77)/'
is 'and asks what the file says' "$(./edited oracle 10 </dev/null 2>/dev/null)" 't 92'

# ---- Constants ----

edit code.c 's/LOG2_B = 10 /LOG2_B = 13 /'
machine wider "$paper" --lambda 3
is 'an edit of B is obeyed everywhere' "$(./edited info; ./edited h 1; ./edited g 7/64 0; ./edited decide --method cell)" \
    "$(./wider info; ./wider h 1; ./wider g 7/64 0; ./wider decide --method cell)"
edited 's/LOG2_B = 10 /LOG2_B = 9 /' code.c >edited.c
refuses 'a B that breaks the error bounds is refused' 1 'need B >= 2' "${cc[@]}" "$(qbfc --cflags)" -c edited.c

# ---- The small runtime alone ----

mapfile -t machine_objects < <(cd "$root" && find runtime/machine -name '*.c' | sed "s|^|$build/|; s/c$/o/")
for options in '' '--psi text --smooth' '--construction blockwise'; do
    read -ra arguments <<<"$options"
    qbfc "$paper" "${arguments[@]}" -o alone.c
    compile -O2 -DQBFC_NO_MAIN alone.c entries.o -o whole-entries
    "${cc[@]}" -DQBFC_PLAIN "$(qbfc --cflags)" alone.c entries.o "${machine_objects[@]}" \
        -lmpfr -lgmp -lm -pthread -o alone-entries || bail_out 'machine/ does not stand alone'
    is "machine/ alone gives the same values $options" \
        "$(for point in "${row0[*]}" "${row1[*]}" "${ramp[*]}"; do xargs ./alone-entries <<<"$point"; done)" \
        "$(for point in "${row0[*]}" "${row1[*]}" "${ramp[*]}"; do xargs ./whole-entries <<<"$point"; done)"
done

# G is 1 on digit 1 and -1 on digit 2. At w = 1/4 the bracket is 1/2, of 2^-15 (pi/2) sin(pi/4).
half=$(awk 'BEGIN { printf "%.9g", atan2(1, 0) * sqrt(0.5) / 65536 }')
edit code.c 's/sign \* qbfc_equals(Y, 2)/sign * (qbfc_equals(Y, 1) - qbfc_equals(Y, 2))/'
is 'a G that changes sign' "$(values ./edited-entries "${ramp[@]}")" "$half"
is 'and is 0 in the middle' "$(values ./edited-entries 0xc.4p-5 0x1.8p-10)" 0

# ---- The subset of C ----

edit code.c 's/REQUIRE(var_x1 | var_x2)/GATE(both, !!var_x1 \&\& var_x2 ^ 0) REQUIRE(both || (var_x1 ? 1 : var_x2))/'
is 'all of it can be used' "$(./edited table)$(./edited decide --solver depqbf)" "$(./plain table)true"
while IFS='@' read -r form script message; do
    edit "$form.c" "$script"
    refuses "$script is an error" 1 "$message" ./edited g 7/64 0
    is 'and every entry fails' "$(values ./edited-entries "${row0[@]}")" nan
done <<'END'
code@s/var_x1 | var_x2/var_x1 + var_x2/@expected '\)' at '\+ var_x2
code@s/var_x1 | var_x2/~var_x1/@expected a variable
code@s/var_x1 | var_x2/var_x1 == 1/@in the row 'REQUIRE\(var_x1 == 1
text@s/var_x1 | var_x2/var_x3/@expected a variable, an earlier gate
text@s/FORALL(var_x1)/FORALL(var_x2)/@expected a new name
text@s/FORALL(var_x1)/&EXISTS(more)/@calls for N = 3, P = 4 and Q = 7
text@s/FORALL(var_x1)/AT_LEAST(2, var_x1)/@needs the construction blockwise
END

# ---- Long chains ----

chain() { awk -v n="$1" -v step="$2" -v end="$3" 'BEGIN { printf "forall a. exists b c. "
    for (i = 0; i < n; i++) printf "%s", step; printf "a"; for (i = 0; i < n; i++) printf "%s", end }'; }
while IFS='@' read -r step end truth; do
    chain 100000 "$step" "$end" | machine long
    is "100,000 times '$step' as text" "$(./long decide) $(./long decide --method cell)" "$truth $truth"
    chain 700 "$step" "$end" | machine long --psi code
    is "700 times as code" "$(./long decide) $(./long decide --method cell)" "$truth $truth"
    chain 700 "$step" "$end" | machine long --canonical
    is "and sorted" "$(./long decide)" "$truth"
done <<'END'
b & @@false
b -> @@true
!(b ^ (c & (a | @)))@true
END

# ---- A layout from outside ----

qbfc "$paper" --construction amplified |
    edited '/^static void locate/,/^}/c #include "toy_layout.h"' |
    edited 's/"amplified"/"toy"/' | edited 's/= qbfc_amplified,/= toy,/' | edited 's/= &fast)/= NULL)/' |
    edited 's/qbfc_ask_t(o, 2)/qbfc_ask_t(o, 3)/' >toy.c
compile -I"$root/tests/programs" -I"$root/runtime" toy.c -o toy
compile -I"$root/tests/programs" -I"$root/runtime" -DQBFC_NO_MAIN toy.c entries.o -o toy-entries
is "a toy layout's g, in every entry" "$(values ./toy-entries 0x4c.4p-7 0x2p-13)" \
    "$(./plain g 0xc.4p-5 0x2p-10 | awk '{ printf "%.9g", $1 / 2 }')"
is 'its h, before, in and after the block' "$(./toy h 1/4) $(./toy h 0x44p-7 -m 13) $(./toy h 1 -m 33)" '0 1 1'
for method in cell gauss picard; do
    is "$method follows it" "$(./toy solve -m 33 --method $method)" 1
done
is 'its reduction' "$(./toy decide --explain | xargs)" 'point 3/4 precision 33 true'
ok 'it passes verify' ./toy verify
like 'and has its own Lipschitz constant' "$(./toy info | xargs)" 'construction toy .* lipschitz 0.392699'
done_testing
