#!/bin/bash
# The MPI build, with two and three ranks on this machine.
# shellcheck source=../support/tap.sh
. "$(dirname "$0")/../support/tap.sh"

export OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1
export OMPI_MCA_orte_execute_quiet=1 OMPI_MCA_pml=ob1 OMPI_MCA_btl=self,vader OMPI_MCA_oob_tcp_if_include=lo
export OMPI_MCA_odls_base_sigkill_timeout=0 # or each nonzero exit costs two seconds
# Open MPI keeps memory to the end, in modules that it has unloaded by then.
export ASAN_OPTIONS=detect_leaks=0
read -ra runtime_flags < <(qbfc --mpi --cflags --libs)

export OMPI_MCA_rmaps_base_oversubscribe=1 PRTE_MCA_rmaps_default_mapping_policy=:oversubscribe
on=(timeout 120 mpirun -n)

# parity PREFIX: the xor of x1 ... x30, which is true exactly if the innermost variable is
# existential. With the others universal, that takes the whole tree to show.
parity() { echo "forall $(echo x{1..29}). $1 x30. $(echo x{1..29}' ^') x30"; }
parity exists >true.qbf
parity forall | sed 's/^forall/exists/' >false.qbf
machine true true.qbf
machine false false.qbf
machine count true.qbf --construction count
echo "exists $(echo x{1..15}). forall $(echo y{1..12}). exists z. $(echo x{1..15}' ^' y{1..12}' ^') z" >rows.qbf
machine rows rows.qbf --construction blockwise
"$root/examples/common/formula.sh" true 11 >long.qbf
machine long long.qbf

run ./true decide
is "it works without mpirun" "$status $out $err" "10 true "
run ./count h 5/7 -m 60
alone=$out

for ranks in 1 2 3; do
    run "${on[@]}" "$ranks" ./true decide
    is "true on $ranks" "$status $out" "10 true"
    run "${on[@]}" "$ranks" ./false decide
    is "false on $ranks" "$status $out" "20 false"
    run "${on[@]}" "$ranks" ./count decide
    is "the count on $ranks" "$status $out" "0 $((1 << 29))"
    run "${on[@]}" "$ranks" ./count h 5/7 -m 60
    is "h on $ranks" "$status $out" "0 $alone"
    run "${on[@]}" "$ranks" ./long solve 0.71 -m 400
    is "solve on $ranks" "$status $out" "0 $(./long solve 0.71 -m 400 --threads 1)"
    run "${on[@]}" "$ranks" ./rows H 3 2^31
    is "blockwise on $ranks" "$status $out" "0 $((1 << 15))"
done

for ranks in 2 3; do
    ok "random formulas on $ranks" "${on[@]}" "$ranks" "$build/tests/mpi/share"
done

refuses "bad usage ends every rank" 2 nonsense "${on[@]}" 3 ./true nonsense
echo "$(echo x{1..99}' ^') x100" >hopeless.qbf
machine hopeless hopeless.qbf --construction count
refuses "and so does a refusal" 1 "would take" "${on[@]}" 3 ./hopeless decide

# A launcher hands its signal to every rank.
"$root/examples/common/formula.sh" true 19 | machine endless
"${on[@]}" 2 "$scratch/endless" solve --force >resume &
sleep 3
pkill -TERM -f "^$scratch/endless"
wait
like "a signal to all ranks leaves a start" "$(<resume)" '(^|'$'\n'')--start [^,]+,'

done_testing
