#!/bin/bash
# Turing machines, from their text to depqbf's verdict on Savitch's formula.
# shellcheck source=../support/tap.sh
source "$(dirname "$0")/../support/tap.sh"
# shellcheck source=../support/truth.sh
source "$root/tests/support/truth.sh"

# answers TRUTH NAME INPUT SPACE RULE...
answers() {
    printf '%s\n' "${@:5}" >m.tm
    is "$2" "$(solved m.tm --strict --input "$3" --space "$4")" "$1"
}

answers true "halt-accept accepts" a 1 '0 a a * halt-accept'
answers false "any other halt rejects" a 1 '0 a a * halt' '0 b b * halt-accept'
printf '%s\n' '0 a a * halt-accepted' 'halt-accepted * * * halt-accept' >m.tm
is "even one that starts like it, under --relaxed" "$(solved m.tm --relaxed --input a --space 1)" false
answers false "a missing rule rejects" b 1 '0 a a * halt-accept'
answers false "a loop rejects" a 1 '0 a a * 0' '0 b b * halt-accept'
answers true "l moves left" a 2 '0 a a l 1' '1 _ _ R 2' '2 a a * halt-accept'
answers false "and may run out of space" a 1 '0 a a l 1' '1 _ _ R 2' '2 a a * halt-accept'
answers true "r moves right" ab 2 '0 a a r 1' '1 b b * halt-accept'
answers true "a symbol is written" a 1 '0 a b * 0' '0 b b * halt-accept'
answers true "* writes nothing and keeps the state" ab 2 '0 a * r *' '0 b * l 1' '1 a a * halt-accept'
answers true "this symbol wins over any" a 1 '0 * * * halt' '0 a * * halt-accept'
answers true "this state wins over this symbol" a 1 '* a * * halt' '0 * * * halt-accept'
answers true "an input symbol need not be in the rules" z 1 '0 _ _ * halt' '0 * * * halt-accept'
answers true "an empty input is a blank tape" '' 1 '0 _ _ * halt-accept'
answers true "a space in the input is a blank" ' a' 2 '0 _ _ r 1' '1 a a * halt-accept'
answers true "symbols of any script, and breakpoints" é 1 '0 é ! * é ! ; a comment' 'é ! ! * Halt-Accept!'
answers false "states keep their case" a 1 '0 a a * q' 'Q a a * halt-accept' '0 b b * Q'

echo '0 a a * halt-accept' >m.tm
is "its machine decides it" "$(decided m.tm --input a --space 1)" true
is "comments and line ends do not change the code" "$(qbfc m.tm --space 9 --emit code)" \
    "$(printf '; a\r\n\r\n0\ta a * halt-accept ; b' | qbfc --space 9 --emit code)"
ok "a code needs no formula" qbfc m.tm --space 1152921504606846976 --emit code
refuses "a formula too large is refused" 1 "Savitch's formula would pass the limits" \
    qbfc m.tm --space 1152921504606846976
refuses "a machine needs --space" 2 'give --space' qbfc m.tm --input a
refuses "a formula takes no --space" 2 'this is a formula' qbfc --space 1 <<<a
refuses "* is no input" 2 "cannot hold '\*'" qbfc m.tm --input 'a*b' --space 3
refuses "with --space, a broken file is taken for a machine" 1 'expected a move' \
    qbfc --space 1 <<<'0 1 1 0 0 x'

done_testing
