#!/bin/bash
# plot: what it hands to gnuplot, and how it writes the picture.
# shellcheck source=../support/tap.sh
source "$(dirname "$0")/../support/tap.sh"

paper=$root/examples/paper.qbf
machine f "$paper"
machine wide "$root/tests/vectors/wide40.qdimacs"
machine count "$paper" --construction count
machine amplified "$paper" --construction amplified
machine tally "$paper" "$root/tests/vectors/false4.qdimacs" --construction tally
machine universal --construction universal
machine expspace --construction expspace
echo 'exists a b c d e f. a & f' | machine six --construction amplified

# Stand-ins for gnuplot: one draws its own script, one fails halfway, and one draws nothing.
mkdir echoes fails silent absent locked pictures
printf '#!/bin/sh\nexec %s\n' "$(command -v cat)" >echoes/gnuplot
printf '#!/bin/sh\necho half\necho "line 3: no cairo" >&2\necho >&2\nexit 1\n' >fails/gnuplot
printf '#!/bin/sh\n' | tee silent/gnuplot >locked/gnuplot
chmod +x {echoes,fails,silent}/gnuplot

# data NAME: a data block of the last script.
data() { sed -n "/^\$$1 << END/,/^END/p" script.svg | sed '1d;$d'; }
script() { PATH=$scratch/echoes "$@" -o script.svg; }
# corners NAME: the points of a curve at which both coordinates are whole.
corners() { data "$1" | grep -v '[.e]' | xargs; }

script ./f plot
is 'the second digit rises in column 12 and falls in column 20' "$(corners curve2)" \
    '0 0 12 0 13 1 20 1 21 0 32 0'
is 'the third in column 16' "$(corners curve3)" '0 0 16 0 17 1 32 1'
is 'halfway at its middle' "$(data curve3 | grep '^16.5 ')" '16.5 0.5'
# Line 21 of a field is the digit 2, and each column has 32 samples.
is 'the field of a forall' \
    "$(data field1 | awk 'NR == 13 || NR == 21 { print $(12 * 32 + 16), $(20 * 32 + 16) }' | xargs)" \
    '0 0 1.6 -1.6'
script ./tally plot --block 1
like "a later block of tally starts from 0" "$(corners curve1)" '^0 0 '
script ./tally plot --all
is 'each block has its label at its centre' "$(grep -oP 'label "block.*" at \K[\d.]+' script.svg | xargs)" '0.25 0.625'
script ./universal plot --all
is 'only codes of formulas are drawn' "$(data codes | grep -oP '"\K[01]+' | head -n 6 | xargs)" \
    '0 010 100 110 01010 10010'
is 'each on its true interval' "$(data codes | head -n 2 | cut -d ' ' -f 1,2 | xargs)" \
    '0.5 0.625 0.890625 0.8984375'
script ./expspace plot --all
like 'a block that is left out is marked' "$(data codes | grep '"0111:' | cut -d ' ' -f 4)" '^0$'
script ./expspace plot --block 111100010011
is "the amplified answer is expspace's highest point" \
    "$(data overview0 | sort -gk 2 | tail -n 1 | cut -d ' ' -f 1)" 0.5
script ./f plot
# shellcheck disable=SC2016 # The dollars are awk's.
ok 'the first panel lies below the caption' awk '/^set label 99/ { caption = $(NF - 1) }
    /^set tmargin/ { exit !($NF < caption) }' script.svg
script ./amplified plot
like 'amplified ends at 2^0' "$(data overview0 | tail -n 1)" '^1 0$'
script ./six plot
is 'columns finer than a pixel still show their field' \
    "$(data field6 | sed -n 13p | xargs -n 1 | grep -vn '^0$')" 513:1.6

name=$'pictures/it\'s `touch owned` "$x"\n;!.svg'
PATH=$scratch/echoes ./f plot -o "$name"
script ./f plot
ok "a file's name does not enter the script" cmp "$name" script.svg
rm "$name"

echo old >pictures/kept.svg
chmod 600 pictures/kept.svg
while IFS='|' read -r folder message; do
    refuses "gnuplot $folder" 1 "$message" env PATH="$scratch/$folder" ./f plot -o pictures/kept.svg
done <<'END'
absent|needs gnuplot, which is not on the PATH
locked|cannot run gnuplot: Permission denied
fails|gnuplot failed: line 3: no cairo$
silent|gnuplot failed: it made no picture
END
refuses 'no room for the script' 1 'cannot write a temporary file' \
    bash -c 'ulimit -f 8 && exec ./f plot -o pictures/kept.svg'
is 'the old picture is left as it was, and nothing beside it' \
    "$(ls -A pictures) $(<pictures/kept.svg)" 'kept.svg old'

export PATH=$scratch/echoes:$PATH
ln -s kept.svg pictures/link.svg
ln -s /dev/full full.svg
./f plot -o pictures/link.svg
ok 'a link is followed' cmp pictures/kept.svg script.svg
./f plot -o pictures/kept.svg
is 'permissions are kept' "$(stat -c %a pictures/kept.svg)" 600
refuses 'a full disk' 1 "cannot write 'full.svg': No space" ./f plot -o full.svg
refuses 'a missing folder' 1 "cannot write 'no/f.svg': No such file" ./f plot -o no/f.svg
refuses 'too many columns' 2 '1 to 32768 columns' ./wide plot --to 2^20 -o f.svg
refuses 'or none' 2 '1 to 32768 columns' ./f plot --from 32 -o f.svg
PATH=${PATH#*:}

if ! command -v gnuplot >/dev/null; then
    skip 'real pictures' 'no gnuplot'
    done_testing
fi
./f plot -o f.PNG
is 'a PNG' "$(head -c 4 f.PNG | tail -c 3)" PNG

# draws TEXT COMMAND...: the SVG is whole, and its labels hold the text.
draws() {
    run "${@:2}" -o f.svg
    like "${*:2}" "$status $err$(sed 's/<[^>]*>//g' f.svg | tr -d '\n\t') $(grep -c '</svg>' f.svg)" \
        "^0 .*$1.* 1$"
}
draws '∀x.*∃x.*digit 3.*the answer:true' ./f plot
# caption TEXT FORMULA [FLAG]...
caption() {
    machine captioned - "${@:3}" <<<"$2"
    draws "$1" ./captioned plot --to 4
}
caption '∀p ∃q\. +p ↔ \(p ∧ q\)' 'forall p. exists q. p <-> (p & q)'
caption '∃a_1 ∃b ∃c\. +\(a_1 ∨ ¬b ∨ c\) ∧ ¬\(a_1 ∧ \(b ∨ c\)\)' 'exists a_1 b c. (a_1 | !b | c) & !(a_1 & (b | c))'
caption 'the models of +\(v1 ∨ ¬v2\) ∧ v2' $'p cnf 2 2\n1 -2 0\n2 0' --construction count
caption '∃a ∃b ∃c\. +a \? b : \(b ∧ c\)' $'#QCIR-G14\nexists(a,b,c)\noutput(o)\nk=and(b,c)\no=ite(a,b,k)'
caption '\(v2 ∨ *¬v3 ∨ *v4\) ∧ *\(v1 ∨ *v3 ∨ *¬v4\)' "$(printf '%s 0\n' 'p cnf 4 9' '1 2 3' '1 -2 4' '1 2 -3' '2 3 4' '1 3 4' \
    '1 2 4' '2 -3 4' '1 3 -4' '1 2 -4' | sed '1s/ 0$//')"
# shellcheck disable=SC2016 # The dollar is part of a name.
caption 'a\$1 ∨ b' $'?a$1 #b\na$1 | b' --format limboole
caption '∃v1 .*∃v10 .*… \. +ψ' "$(echo p cnf 70 70; seq -f '%g 0' 70)"
draws 'column T' ./f plot --from 12 --to 17
draws 'of which 512 are shown' ./wide plot
draws 'columns after the first' ./wide plot --from 2^79
draws 'models so far.*the answer: [0-9]' ./count plot
draws 'amplified.*own time' ./amplified plot
draws 'tally, block 1.*the answer:false' ./tally plot --block 1
draws 'block 0true.*block 1false.*scale of its own' ./tally plot --all
draws '100: +∃x1\. +1 +is true.*10010: +∃x1\. +0 +is false' ./universal plot --all
is 'its legend speaks of no grey block' "$(grep -c 'grey block' f.svg)" 0
draws 'A grey block is' ./expspace plot --all
draws 'h\(c\) = 2-[0-9]+: true' ./universal plot --block "$(qbfc "$paper" --emit code)"
draws 'h\(c\) = 0: false' ./universal plot --block "$(echo 'forall x. x' | qbfc --emit code)"
draws 'amplifier, backwards' ./expspace plot --to 32 \
    --block "$(qbfc "$root/examples/even.tm" --input 11 --space 3 --emit code)"

done_testing
