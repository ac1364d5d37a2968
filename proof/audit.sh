#!/bin/bash
# Prints each claim of Statements.v with the axioms that its proof uses. It fails if a claim has no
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
              /^Definition [A-Za-z_]+ : Claim/ { print $2, of }' "$folder/Statements.v")

# No file is imported, so Coq prints each axiom with the module that it comes from.
{
    echo 'From Qbfc Require Statements Theorems.'
    while read -r name of; do
        echo "Definition $name : Statements.$name := Theorems.$name."
        echo "Goal True. idtac \"claim $name ($of)\". Abort."
        echo "Print Assumptions $name."
    done <<<"$claims"
} >"$folder/ties/Audit.v"

# The real numbers of the standard library rest on these four.
coqc -q -Q "$folder" Qbfc "$folder/ties/Audit.v" | awk -v claims="$(wc -l <<<"$claims")" '
    BEGIN {
        allowed["ClassicalDedekindReals.sig_forall_dec"]
        allowed["ClassicalDedekindReals.sig_not_dec"]
        allowed["Classical_Prop.classic"]
        allowed["FunctionalExtensionality.functional_extensionality_dep"]
    }
    /^claim / { printf "%s%s\n   ", seen++ ? "\n" : "", substr($0, 7); next }
    /^Closed under/ { printf " no axioms"; next }
    /^Axioms:/ { printf " axioms:"; next }
    /^[^ ]/ {
        if (!($1 in allowed))
            foreign = $1
        sub(/.*\./, "", $1)
        printf " %s", $1
    }
    END {
        print ""
        if (foreign != "")
            print "audit.sh: " foreign " is no axiom of the standard library" >"/dev/stderr"
        exit foreign != "" || seen != claims
    }'
