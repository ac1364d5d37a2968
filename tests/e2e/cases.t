#!/bin/bash
# Every row of the two tables in tests/cases, and more of each kind of trouble.
# shellcheck source=../support/tap.sh
. "$(dirname "$0")/../support/tap.sh"

cases=$root/tests/cases
machine universal --construction universal
machine expspace --construction expspace

# answer ARGUMENT...: what the machine decides. Only a count needs compiling.
answer() {
    case $* in
    *count*) machine f "$@" && ./f decide ;;
    *--space*) ./expspace decide "$(qbfc "$@" --emit code)" ;;
    *) ./universal decide "$(qbfc "$@" --emit code)" ;;
    esac 2>/dev/null
}

# holds FILE ARGUMENTS OUTCOME MESSAGE MENTIONS. After the message "doubt", the file is refused,
# and has its outcome only under --relaxed, beside a warning.
holds() {
    local arguments name="${1##*/} $2"
    read -ra arguments <<<"$2"
    run qbfc "$1" "${arguments[@]}"
    [[ $5 == - || $err == *"$5"* ]] || fail "$name mentions $5" "$err"
    if [[ $3 == error ]]; then
        like "$name is refused" "$status $err" '^1 .*error: '
        return
    fi
    if [[ $4 == doubt ]]; then
        like "$name is in doubt" "$status $err" '^1 .*error: .*--relaxed'
        run qbfc "$1" "${arguments[@]}" --relaxed
        like "$name, relaxed" "$(answer "$1" "${arguments[@]}" --relaxed) $err" "^$3 .*warning: "
        return
    fi
    local kind=none
    [[ $err == *note:* ]] && kind=note
    [[ $err == *warning:* ]] && kind=warning
    run qbfc --strict "$1" "${arguments[@]}"
    is "$name" "$(answer "$1" "${arguments[@]}") $kind $status" "$3 $4 $([[ $4 == warning ]] && echo 1 || echo 0)"
}

while IFS='|' read -r file arguments outcome message mentions _; do
    holds "$cases/$file" "$arguments" "$outcome" "$message" "$mentions"
done < <(tail -n +2 "$cases/FORMULAS.tsv" | tr '\t' '|')

while IFS='@' read -r text arguments outcome message mentions; do
    printf '%b\n' "$text" >"${text//[^a-z0-9]/}"
    holds "${text//[^a-z0-9]/}" "$arguments" "$outcome" "$message" "$mentions"
done <<'END'
c ind 1 0\np cnf 2 1\n1 2 0@--construction count@3@doubt@without variable 2
c weights 0.1 0.9\np cnf 2 1\n1 2 0@--construction count@3@doubt@weight
c t pwmc\np cnf 2 1\n1 2 0@--construction count@3@doubt@weighted
c indeed a comment\np cnf 2 1\n1 2 0@--construction count@3@none@-
0 _ _ * halt_accept@--space 1@false@doubt@'halt_accept' rejects
0 _ _ * halt-acept@--space 1@false@doubt@'halt-acept' rejects
0 _ _ * halt-reject\n0 1 1 * halt-accept@--space 1@false@none@-
0 _ _ * halt\n1 _ _ * halt-accept@--space 1@false@doubt@with --accept
* _ _ * halt-accept@--space 1@true@note@no rule of its own
0 _ _ * yes\n0 1 1 * ok\nyes _ _ * 0@--space 1 --accept ok --accept yes@true@none@-
0 _ _ * halt-accept@--space 1 --accept yes@false@doubt@--accept names
0 _ _ * halt@--space 1 --start-state yes --accept yes@true@none@-
1RB1LB_1LA1RZ@@error@-@busy beaver
1RB1LB_1LA1RZ % the second@@error@-@busy beaver
11000110011@@error@-@looks like a code
# forall x. x\n 010 @@error@-@looks like a code
0110@--format infix@error@-@looks like a code
0110@--format limboole@true@none@-
1RB2LA1RA_2LB---0RA@--space 3@error@-@busy beaver
init: q0\naccept: q1\n\nq0,a\nq1,a,>@--space 3@error@-@'init:'
x.y | 1@@error@-@--format limboole
x.y | 1@--format limboole@true@none@-
1 | 2 | x.y@@true@none@-
$\\forall x_{1} \\ldotp \\exists y \\; \\left( x_1 \\leftrightarrow \\neg y \\right) \\wedge \\top$@@true@none@-
\\forall x.~x \\lor \\lnot x@@error@-@could be a negation
\\forall x. x \\lor ~x@@error@-@could be a negation
(\\forall x)~x@@error@-@could be a negation
\\forall x~\\exists y. x~\\lor \\neg x \\lor y@@true@none@-
(\\forall x~y) x \\lor \\neg y@@false@none@-
# x\nx & y@@error@-@--format infix
# x\nx & y@--format infix@true@none@-
# x\nx & y@--format limboole@false@warning@no quantifier binds
#x ?y\nx <-> y@@true@none@-
#x\nx | y@@true@warning@no quantifier binds
forall x. exists y. x <-> Y@@false@doubt@nearest known name is 'y'
(forall x. x | !x) & x@@true@doubt@bound elsewhere
forall(x) output(g2) g1 = and(x) g2 = and(gl)@@true@doubt@nearest known name is 'g1'
free(a) forall(x) output(g) g = or(a, x)@@true@none@-
p cnf 2 3\na 1 0\ne 2 0\n1 2 0\n-1 2 0@@true@doubt@'p cnf 2 2'
p cnf 1 2\n1 0\n% the second half\n-1 0@@true@doubt@clauses follow
1 0\n% the second half\n-1 0@@true@doubt@clauses follow
p cnf 1 1\n1 0\n% the end\nof the file@@true@warning@not read
p cnf 2 1\n1 2 0\n%\n0\n@@true@none@-
p cnf 2 1\n1 2 0\n0@@false@doubt@empty clause
p cnf 2 2\n1 2 0 0\n-1 0@@false@doubt@'p cnf 2 3'
p cnf 2 2\n1 2 0\n0@@false@none@-
c t pmc\np cnf 3 1\nc p show 1 2 0\nc p show 3 0\n1 2 3 0@--construction count@7@none@-
p cnf 2 1\ne 1 0\n1 2 0@--construction count@3@doubt@some are bound
free(a, b) exists(y) output(g) g = or(a, b, y)@--construction count@7@doubt@some are bound
free(a) output(g) q = forall(x; x) g = or(a, q)@--construction count@3@doubt@inside it
exists a. a ^ exists x. x@--construction count@4@doubt@inside it
exists a. forall a. a@--construction count@2@doubt@bind each variable once
0 1 1 r 0\n0 _ _ * accept@--space 1@false@doubt@--accept
0 1 1 * halt-accept\n0 _ _ * halt-acept@--space 1@false@doubt@'halt-acept' rejects
;$INITIAL_TAPE: a b \n0 a a r 1\n1 _ _ r 2\n2 b b * halt-accept@--space 3@true@none@-
; $INITIAL_TAPE: a*b\n0 a a * halt-accept@--space 3@error@-@moves the head
; $INITIAL_TAPE: a*b\n0 a a * halt-accept@--space 3 --input b@false@none@-
; $INITIAL_TAPE: a\n; $INITIAL_TAPE: b\n0 a a * halt-accept@--space 3@error@-@a second
\\forall x. x \\land \\mathit x@@error@-@\mathit
$a & !a@@true@none@-
(forall x). (exists y, z) x IFF y & z@@true@none@-
forall x. x ⟸ false@@true@none@-
exists>=2 x, y. x | y@@error@-@needs --construction blockwise
exists>=5 x, y. x | y@--construction blockwise@error@-@from 1 to 2^2
exists>=0 x. x@--construction blockwise@error@-@from 1 to 2^1
exists z. z & exists>=1 x. x@--construction blockwise@error@-@in the prefix
END
xz --format=lzma <"$cases/words.qbf" >old.lzma
holds old.lzma '' error - .lzma
refuses '--strict beside --relaxed' 2 contradict qbfc --strict --relaxed "$cases/words.qbf"
refuses 'a second file that is meant for -o' 2 'put -o before it' qbfc "$cases/words.qbf" a.c

machine f "$root/examples/paper.qbf"
# scored FILE: the verdict, and the number of points.
scored() { ./f score "$1" --end-only --json 2>/dev/null | jq -r '"\(.verdict) \(.points)"'; }
while IFS=$'\t' read -r file verdict points _; do
    is "$file" "$(scored "$cases/$file")" "$verdict $points"
done < <(tail -n +2 "$cases/PATHS.tsv")

y=9.313225746154785e-10
while IFS='@' read -r name wanted text; do
    printf '%b\n' "$text" >points
    is "$name" "$(scored points)" "$wanted"
done <<END
a bound is not 0@fail 2@0 0\n1 <0.5
NumPy's rows@pass 3@[0.  0.5 1. ]\n[0.0e+00 9.5e-07\n $y]
NumPy's columns@pass 2@[[0.0e+00 0.0e+00]\n [1.0e+00 $y]]
pandas' print@pass 2@     t    y\n0  0.0  0.0\n1  1.0  $y
pandas' print of unnamed columns@pass 2@     0    1\n0  0.0  0.0\n1  1.0  $y
pandas' index@pass 2@,0,1\n0,0.0,0.0\n1,1.0,$y
a point 0,1 with a later t after it@pass 2@0,1\n1,$y
R's matrix@pass 2@     time 1\n[1,]    0 0\n[2,]    1 $y
R's unnamed matrix@pass 2@     [,1] [,2]\n[1,]    0 0\n[2,]    1 $y
R's write.csv@pass 2@"","time","1"\n"1",0,0\n"2",1,$y
Julia's pairs@pass 2@(0.0, [0.0])\n(1.0f0, [9.3132257f-10])
Mathematica's list@pass 2@{{0, 0}, {1.\`20., 9.313225746154785\`16.*^-10}}
mpmath's repr@pass 2@mpf('0.0') mpf('0.0')\nmpf('1.0') mpf('$y')
a ball around 0@fail 2@0 [+/- 1e-20]\n1 [+/- 1e-9]
rows that end early@fail 5@0 0.25 0.5 0.75 0.9\n0 0 0 0 0
two lists on one line@pass 3@[0.0, 0.5, 1.0] [0.0, 0.0, $y]
pairs on one line@pass 2@(0.0, 0.0), (1.0, $y)
two points with a third column@pass 2@0 0 1\n1 $y 1
END
like 'a choice between two readings is told' "$(./f score "$cases/transposed.txt" 2>&1)" 'note: taking the two lines'
refuses "NumPy's abridged rows" 1 'were left out' ./f score <<<$'[0. 0.01 ... 0.99 1.]\n[0. 0. ... 0. 0.]'
refuses 'two rows on one line' 1 'a row of times' ./f score <<<'[0. 0.5 1.] [0. 0. 0.]'
refuses 'three rows' 1 'a row of times' ./f score <<<$'0 0.25 0.5 1\n0 0 0 0\n0 0 0 0'
refuses 'a first column that is no label' 1 'not the number of the row' ./f score <<<$'t y\n0 0 0\n0.5 0 0'
done_testing
