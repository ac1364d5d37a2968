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

# holds FILE ARGUMENTS OUTCOME MESSAGE MENTIONS
holds() {
    local arguments name="${1##*/} $2"
    read -ra arguments <<<"$2"
    run qbfc "$1" "${arguments[@]}"
    [[ $5 == - || $err == *"$5"* ]] || fail "$name mentions $5" "$err"
    if [[ $3 == error ]]; then
        like "$name is refused" "$status $err" '^1 .*error: '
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
c ind 1 0\np cnf 2 1\n1 2 0@--construction count@3@warning@project
c weights 0.1 0.9\np cnf 2 1\n1 2 0@--construction count@3@warning@weight
c t pwmc\np cnf 2 1\n1 2 0@--construction count@3@warning@weighted
c indeed a comment\np cnf 2 1\n1 2 0@--construction count@3@none@-
0 _ _ * halt_accept@--space 1@false@note@'halt_accept' rejects
0 _ _ * halt-acept@--space 1@false@note@'halt-acept' rejects
0 _ _ * halt-reject\n0 1 1 * halt-accept@--space 1@false@none@-
0 _ _ * halt\n1 _ _ * halt-accept@--space 1@false@note@every input is rejected
* _ _ * halt-accept@--space 1@true@note@no rule of its own
0 _ _ * yes\n0 1 1 * ok\nyes _ _ * 0@--space 1 --accept ok --accept yes@true@none@-
0 _ _ * halt-accept@--space 1 --accept yes@false@note@--accept names
0 _ _ * halt@--space 1 --start-state yes --accept yes@true@none@-
1RB1LB_1LA1RZ@@error@-@busy beaver
1RB2LA1RA_2LB---0RA@--space 3@error@-@busy beaver
init: q0\naccept: q1\n\nq0,a\nq1,a,>@--space 3@error@-@'init:'
x.y | 1@@true@warning@limboole
1 | 2 | x.y@@true@none@-
$\\forall x_{1} \\ldotp \\exists y \\; \\left( x_1 \\leftrightarrow \\neg y \\right) \\wedge \\top$@@true@none@-
\\forall x.~x \\lor \\lnot x@@true@warning@LaTeX's space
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
refuses 'a second file that is meant for -o' 2 'put -o before it' qbfc "$cases/words.qbf" a.c

machine f "$root/examples/paper.qbf"
# scored FILE: the verdict, and the number of points.
scored() { ./f score "$1" --json 2>/dev/null | jq -r '"\(.verdict) \(.points)"'; }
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
two points with a third column@pass 2@0 0 1\n1 $y 1
END
like 'a choice between two readings is told' "$(./f score "$cases/transposed.txt" 2>&1)" 'note: taking the two lines'
refuses 'a first column that is no label' 1 'not the number of the row' ./f score <<<$'t y\n0 0 0\n0.5 0 0'
done_testing
