#!/bin/bash
# Runs the parts of the benchmark that are named, and prints a table. A quick run uses far smaller
# formulas than its rows say, and its figures mean nothing.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd) root=$here/../..
PATH=$QBFC_BUILD:$PATH
export LC_ALL=C
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
read -ra runtime < <(qbfc --cflags --libs)

# size FULL QUICK
size() { if [[ -n ${BENCH_QUICK-} ]]; then echo "$2"; else echo "$1"; fi; }

# formula NAME=VALUE...
formula() { awk "${@/#/-v}" -f "$here/formula.awk"; }

row() { printf '| %s | %s | %s | %s | %s |\n' "$@"; }
ratio() { awk -v a="$1" -v b="$2" 'BEGIN { printf "%.3g", (b > 0 ? a / b : 0) }'; }
least() { printf '%s\n' "$@" | sort -g | head -n 1; }

# measure COMMAND...: sets $seconds and $megabytes. A solver's verdict is no failure.
measure() {
    local start=$EPOCHREALTIME status=0
    /usr/bin/time -q -f %M -o peak "$@" >output || status=$?
    seconds=$(awk -v a="$start" -v b="$EPOCHREALTIME" 'BEGIN { printf "%.3g", b - a }')
    megabytes=$(($(<peak) / 1000))
    [[ $status =~ ^(0|10|20)$ ]]
}

# best COMMAND...: the same, with the least $seconds of three runs.
best() {
    local times=()
    for _ in $(seq "$(size 3 1)"); do
        measure "$@" && times+=("$seconds") || return
    done
    seconds=$(least "${times[@]}")
}

# race NAME [FILE-OR-LIBRARY]...: builds NAME.c with machine.c, and runs it.
race() {
    cc -O2 -DQBFC_NO_MAIN -I. -I"$root/runtime" -I"$root/tests/support" "$here/$1.c" "$here/race.c" \
        machine.c "${@:2}" "${runtime[@]}" -o race
    ./race
}
machine() { qbfc -o machine.c --header machine.h "$@"; }

bench_g() {
    local arb=(-lflint-arb -lflint)
    cc -E -include flint/arb.h -x c /dev/null >/dev/null 2>&1 && arb=(-lflint)
    formula n=10 clauses=20 width=3 | machine
    race g "$root/tests/support/random.c" "${arb[@]}"
}

# calls: builds calls.c with machine.c.
calls() { cc -O2 -DQBFC_NO_MAIN -I. "$here/calls.c" machine.c "${runtime[@]}" -o calls; }
versus() { row "$1" "$2 $5" "$3" "$4 $5" "$(ratio "$2" "$4")"; }

# beside_sine WHAT WAY [first]
beside_sine() {
    local costs=() sines=()
    for _ in $(seq "$(size 4 1)"); do
        costs+=("$(./calls "$2" 64 "${@:3}")") sines+=("$(./calls sin 64 "${@:3}")")
    done
    versus "$1" "$(least "${costs[@]}")" "\`sin\`" "$(least "${sines[@]}")" ns
}

bench_doubles() {
    machine "$root/examples/paper.qbf" && calls
    beside_sine "\`qbf_g\`, the paper's example" g
    beside_sine "\`qbf_g_dy\`" dy
    beside_sine "\`qbf_g_dt\`" dt
    beside_sine "\`qbf_next_breakpoint\`" next
    formula n=10 clauses=20 width=3 | machine --psi code && calls
    beside_sine "\`qbf_g\`, n = 10, 20 clauses as code" g
    formula n=10 clauses=20 width=3 | machine --psi text && calls
    beside_sine 'the same as text' g
    beside_sine "and \`qbf_g_array\`, for each value" array
    formula n=40 clauses=20 width=3 planted=1 | machine --psi text && calls
    beside_sine "\`qbf_g\`, n = 40, as text" g
    formula n=10 clauses=20 width=3 | machine --smooth --psi text && calls
    beside_sine "\`qbf_g\`, smooth, as text" g
    formula n=20 clauses=3000 width=3 planted=1 | machine && calls
    beside_sine "\`qbf_g\`, n = 20, 3,000 clauses, at a model" g first
}

# at_a_model WHAT: qbf_g_mpfr on f.cnf, where all of psi is read. depqbf finds the model. The bits of
# t are x_n, 0, ..., x_1, 0 and 1 for the column, and then theta.
at_a_model() {
    sed 's/^a/e/' f.cnf | { timeout 20 depqbf --qdo || true; } |
        awk 'BEGIN { printf "0." } $1 == "V" { value[$2] = 1 } END { print "1011" }
             $1 == "a" || $1 == "e" { for (i = 2; i < NF; i++) printf "%d0", ($i in value) }' - f.cnf >model
    machine f.cnf && calls
    versus "\`qbf_g_mpfr\` at a model, $1" "$(./calls mpfr 64 model)" "\`mpfr_sinpi\`" "$(./calls sinpi 64 model)" ns
}

bench_python() { PYTHONPATH=$root/runtime/python "${PYTHON:-/usr/bin/python3}" -B "$here/calls.py"; }

bench_mpfr() {
    local bits
    formula n=10 clauses=20 width=3 | machine --smooth && calls
    for bits in 64 256; do
        versus "smooth \`qbf_g_mpfr\`, $bits bits" "$(./calls mpfr $bits)" "\`mpfr_sinpi\`" "$(./calls sinpi $bits)" ns
    done
    formula n=3000 clauses=10000 width=3 planted=1 >f.cnf
    at_a_model 'n = 3,000, 10,000 clauses'
}

# Other people's formulas, from the folder that the corpus test reads.
bench_corpus() {
    local corpus=$root/../shared/corpus name n truth answer files=0 we=0 they=0
    [[ -f $corpus/MANIFEST.tsv ]] || return 0
    for name in "$corpus"/*/{s05378_PR,lights3_021,p10-5,s15850_PR,dungeon_i25}*; do
        qbfc "$name" --emit qdimacs -o f.cnf
        at_a_model "$(basename "$name" | sed 's/\..*//'), n = $(awk '$1 == "p" { print $3 }' f.cnf)"
    done
    while IFS='|' read -r name _ n _ truth _; do
        [[ $truth == malformed || $n -le 20 ]] && continue
        files=$((files + 1))
        machine "$corpus/$name" 2>/dev/null
        cc -O2 machine.c "${runtime[@]}" -o f
        answer=$(timeout 8 ./f decide 2>/dev/null </dev/null) || true
        [[ -z $answer || $answer == "$truth" || $truth == unknown ]]
        [[ -z $answer ]] || we=$((we + 1))
        qbfc "$corpus/$name" --emit qdimacs -o f.cnf 2>/dev/null
        measure timeout 8 depqbf f.cnf 2>/dev/null && they=$((they + 1))
    done < <(tail -n +2 "$corpus/MANIFEST.tsv" | tr '\t' '|')
    versus "of $files files with n > 20, \`decide\` settles in 8 s" $we depqbf $they ''
}

# reach WHAT: how long `cell` takes on every core, if that is within a minute.
reach() {
    cc -O2 machine.c "${runtime[@]}" -o f
    if measure timeout 60 ./f decide --method cell --force 2>/dev/null; then
        [[ $(<output) == "$(./f decide)" ]]
        row "\`cell\` on $1" "$seconds s" '' '' ''
    fi
}

bench_minute() {
    local n
    for n in 16 17; do
        formula n=$n clauses=24 width=3 planted=1 | machine && reach "\`block\`, n = $n"
    done
    for n in 30 31 32; do
        formula n=$n clauses=24 width=3 planted=1 |
            awk -v n=$n '$1 == "a" || $1 == "e" { $1 = $2 <= n / 2 ? "a" : "e" } 1' |
            machine --construction blockwise && reach "\`blockwise\`, two blocks, n = $n"
    done
}

bench_shared() {
    local one
    formula n="$(size 14 5)" clauses=24 width=3 planted=1 | machine
    cc -O2 machine.c "${runtime[@]}" -o f
    best ./f decide --method cell --threads 1 && one=$seconds
    best ./f decide --method cell --threads 2
    versus "\`cell\`, n = 14, one thread" "$one" 'two threads' "$seconds" s
    [[ -f $QBFC_BUILD/libqbfc-mpi.a ]] || return 0
    # shellcheck disable=SC2046 # a word for each flag
    mpicc -O2 machine.c $(qbfc --mpi --cflags --libs) -o f
    OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1 OMPI_MCA_pml=ob1 OMPI_MCA_btl=self,vader \
        OMPI_MCA_oob_tcp_if_include=lo best mpirun --oversubscribe -n 2 ./f solve
    versus "\`cell\`, n = 14, one thread" "$one" 'two ranks' "$seconds" s
}

bench_oracle() {
    local paper=$root/examples/paper.qbf
    machine "$paper"
    race oracle_sine "$root/tests/support/random.c"
    machine --construction universal
    race oracle_sine "$root/tests/support/random.c" -DCODE="\"$(qbfc "$paper" --emit code)\""
    formula n="$(size 2000 20)" clauses="$(size 10000 100)" width=3 planted=1 | machine
    formula n="$(size 20000 200)" clauses="$(size 100000 1000)" width=3 planted=1 |
        qbfc --prefix large -o large.c
    race oracle large.c
}

bench_count() {
    formula n="$(size 26 16)" clauses=200 width=7 | tee f.cnf | machine --construction count
    formula n="$(size 32 20)" clauses=200 width=7 | qbfc --construction count --prefix large -o large.c
    awk '$1 == "p" { print "unsigned long scalar_count(void) { unsigned long models = 0;"
                     print "for (unsigned long x = 0; x < 1UL <<", $3 "; x++) models += 1" }
         $1 ~ /[0-9]/ { yes = no = 0
                        for (i = 1; i < NF; i++)
                            if ($i > 0) yes = yes " | 1UL << " $i - 1; else no = no " | 1UL << " (-$i - 1)
                        print "&& ((x & (" yes ")) | (~x & (" no ")))" }
         END { print "; return models; }" }' f.cnf >scalar.c
    race count large.c scalar.c
}

# decides METHOD N: from g alone, on a true and a false formula.
decides() {
    local truth
    for truth in true false; do
        "$root/examples/common/formula.sh" $truth "$2" | machine
        cc -O2 machine.c "${runtime[@]}" -o f
        measure ./f decide --method "$1"
        [[ $(<output) == "$truth" ]]
        row "\`decide --method $1\`, n = $2, $truth" "$seconds s" '' '' ''
    done
}

bench_cell() {
    formula n="$(size 12 5)" clauses=24 width=3 planted=1 | machine
    race cell
    decides cell "$(size 13 5)"
}

bench_gauss() {
    "$root/examples/common/formula.sh" true "$(size 5 3)" | machine
    cc -O2 -DQBFC_NO_MAIN -c machine.c "$here/race.c" "$(qbfc --cflags)"
    c++ "$(size -O2 -O0)" -I. "$here/odeint.cpp" machine.o race.o "${runtime[@]}" -o race
    ./race
    decides gauss "$(size 8 2)"
}

bench_compile() {
    local ours=() theirs=()
    formula n=10 clauses=20 width=3 | machine
    printf '#include <qbfc.h>\nint main(void) { return 0; }\n' >empty.c
    for _ in $(seq "$(size 5 1)"); do
        measure cc -O2 machine.c "${runtime[@]}" -o f && ours+=("$seconds")
        measure cc -O2 empty.c "${runtime[@]}" -o f && theirs+=("$seconds")
    done
    row 'compiling a small machine' "$(least "${ours[@]}") s" 'an empty program' \
        "$(least "${theirs[@]}") s" "$(ratio "$(least "${ours[@]}")" "$(least "${theirs[@]}")")"
    printf '#include "machine.h"\nint main(void) { return qbf_g(0.1, 0) > 1; }\n' >client.c
    cc -O2 -DQBFC_NO_MAIN machine.c client.c "${runtime[@]}" -o f
    row "a client of \`qbf_g\`: its code and data" \
        "$(command size f | awk 'NR == 2 { printf "%d KB", ($1 + $2) / 1000 }')" '' '' ''
}

# through FILE: sets the best times and the memory of qbfc and of gcc, and checks g in the last row.
through() {
    best qbfc "$1" -o big.c
    qbfc_seconds=$seconds qbfc_megabytes=$megabytes
    measure gcc -O2 -Wall -Wextra -Wpedantic big.c "${runtime[@]}" -o big
    gcc_seconds=$seconds gcc_megabytes=$megabytes

    # The outermost variable is existential, so at digit 1 the last row's peak is 2^(Q - rho) pi/2,
    # at t = 1/2 + 2^-(Q+1).
    local Q b rho
    read -r Q b rho < <(./big info --json | jq -r '"\(.Q) \(.log2_B) \(.rho)"')
    awk -v Q="$Q" 'BEGIN { printf "0x0.8"; for (i = 1; i < int(Q / 4); i++) printf "0"
                           print (Q % 4 == 1 ? 4 : 1) "p0" }' >t
    measure ./big g @t "2^-$((rho - b))" -m $((rho - Q + 40))
    [[ $(<output) =~ ^172710882617[89]$ ]]
    top_row="$seconds s, $megabytes MB"
}

# scale WHAT FILE TENTH
scale() {
    through "$3"
    local qbfc_tenth=$qbfc_seconds gcc_tenth=$gcc_seconds file=$(($(wc -c <"$2") / 1000000))
    through "$2"
    row "\`qbfc\`, $1" "$qbfc_seconds s" 'a tenth of it' "$qbfc_tenth s" \
        "$(ratio "$qbfc_seconds" "$qbfc_tenth")"
    row 'its memory' "$qbfc_megabytes MB" 'the file' "$file MB" "$(ratio "$qbfc_megabytes" "$file")"
    row "\`gcc -O2\` on the result" "$gcc_seconds s, $gcc_megabytes MB" 'a tenth of it' "$gcc_tenth s" \
        "$(ratio "$gcc_seconds" "$gcc_tenth")"
    row 'g in the last row, to 40 bits' "$top_row" '' '' ''
}

bench_large() {
    local many ours=() theirs=() our_memory
    many=$(size 1000000 1000)
    formula n=$((many / 5)) clauses="$many" width=3 >clauses
    for _ in $(seq "$(size 3 1)"); do
        measure qbfc clauses && ours+=("$seconds") && our_memory=$megabytes
        measure depqbf --pretty-print clauses && theirs+=("$seconds")
    done
    row "\`qbfc\`, 1,000,000 clauses" "$(least "${ours[@]}") s" "\`depqbf --pretty-print\`" \
        "$(least "${theirs[@]}") s" "$(ratio "$(least "${ours[@]}")" "$(least "${theirs[@]}")")"
    row 'its memory' "$our_memory MB" "depqbf's" "$megabytes MB" "$(ratio "$our_memory" "$megabytes")"

    formula n=$((many / 50)) clauses=$((many / 10)) width=3 >tenth
    scale '1,000,000 clauses' clauses tenth
    formula n=$((many / 5)) gates="$many" >gates
    formula n=$((many / 50)) gates=$((many / 10)) >tenth
    scale '1,000,000 gates' gates tenth
}

bench_largest() {
    formula n=2200000 clauses=5500000 width=3 >clauses
    through clauses
    row "\`qbfc\`, 5,500,000 clauses in $(($(wc -c <clauses) / 1000000)) MB" \
        "$qbfc_seconds s, $qbfc_megabytes MB" '' '' ''
    row "\`gcc -O2\` on the result" "$gcc_seconds s, $gcc_megabytes MB" '' '' ''
    row 'g in the last row, to 40 bits' "$top_row" '' '' ''
}

cd "$work"
row what cost beside cost ratio
row --- ---: --- ---: ---:
for part in "$@"; do
    "bench_$part"
done
