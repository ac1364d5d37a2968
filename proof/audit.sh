#!/bin/bash
# Prints each claim of Statements.v, and the axioms that the proofs use. It fails if a claim has no
# proof, or if one rests on anything but the axioms of Coq's standard library.
# Usage: audit.sh FOLDER, where FOLDER holds the checked proof.
set -euo pipefail
folder=$1

if grep -rnwE 'Admitted|admit' --include='*.v' "$folder"; then
    echo 'audit.sh: a proof is left open' >&2
    exit 1
fi

# Each line has a claim's name, and then the constructions that its comment names.
claims=$(awk '/^\(\* \[/ { split($0, part, /[][]/); of = part[2] }
              /^Definition [A-Za-z_]+ : Claim/ { print $2, "(" of ")" }' "$folder/Statements.v")

# Coq takes a second to list the axioms of a proof, so it gets all the proofs as one tuple. No file
# is imported, so it prints each axiom with the module that it comes from.
{
    echo 'From Qbfc Require Statements Theorems.'
    echo 'Definition all_claims := (tt'
    while read -r name _; do
        echo "    , (Theorems.$name : Statements.$name)"
    done <<<"$claims"
    echo ').'
    echo 'Print Assumptions all_claims.'
} >"$folder/ties/Audit.v"
axioms=$(coqc -q -Q "$folder" Qbfc "$folder/ties/Audit.v" | awk '/^[^ ]/ && $1 != "Axioms:" { print $1 }')

# The real numbers of the standard library rest on these four.
allowed='ClassicalDedekindReals.sig_forall_dec
ClassicalDedekindReals.sig_not_dec
Classical_Prop.classic
FunctionalExtensionality.functional_extensionality_dep'

printf 'Proved:\n%s\nFrom the axioms:\n%s\n' "$claims" "$axioms"
if foreign=$(grep -vxF "$allowed" <<<"$axioms"); then
    echo "audit.sh: this is no axiom of the standard library: $foreign" >&2
    exit 1
fi
