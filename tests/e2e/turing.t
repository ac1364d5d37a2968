#!/bin/bash
# The example machines, decided by expspace's simulation and by depqbf on Savitch's formula.
# shellcheck source=../support/tap.sh
. "$(dirname "$0")/../support/tap.sh"

machine expspace --construction expspace
machine universal --construction universal

# Each line: the machine, the input (- for none), S, and the exit status that says true or false.
while read -r name word space wanted; do
    question=("$root/examples/$name.tm" --input "${word#-}" --space "$space")
    run ./expspace decide "$(qbfc "${question[@]}" --emit code)"
    is "$name on $word within $space, by simulation" "$status" "$wanted"
    ((space < 10)) || continue
    qbfc "${question[@]}" --emit qcir | qbfc --emit code >bits
    run ./universal decide @bits --solver depqbf
    is "$name on $word within $space, by the formula" "$status" "$wanted"
done <<'END'
even - 0 20
even - 1 10
even 1 2 20
even 11 1 20
even 11 2 20
even 11 3 10
even 111 5 20
palindrome a 2 10
palindrome ab 3 20
palindrome bb 2 20
palindrome bb 3 10
palindrome abbabba 1000000 10
palindrome abbaaba 1152921504606846976 20
END

done_testing
