#!/bin/bash
# Draws two solutions of the paper's example that start 1/B apart, and how their gap changes.
# Usage: gap.sh PICTURE.png. It needs qbfc, cc and gnuplot on the path.
set -euo pipefail
picture=${1:?usage: gap.sh PICTURE.png}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
read -ra runtime < <(qbfc --cflags --libs)
qbfc -o "$work/f.c" <<<'exists x2. forall x1. x1 | x2'
cc "$work/f.c" "${runtime[@]}" -o "$work/f"

# The solution that starts at that y, times 2^40, at 257 times.
solution() { seq -f "solve %g/256 --start 0,$1 -m 40" 0 256 | "$work/f" serve; }

gnuplot --default-settings >"$work/picture" <<END
\$both << EOD
$(paste <(solution 0) <(solution 2^-10))
EOD
set terminal pngcairo size 1200,560 font ',13'
set multiplot layout 2,1
set lmargin 10
set xrange [0:1]
set xtics 0.125
set ytics 1
set key top left horizontal
set yrange [-0.3:4]
set ylabel 'y, in units of 1/B'
set title 'Two solutions, whose first digits differ by 1'
plot \$both using (\$0 / 256):(\$1 / 2.0**30) with lines lw 2 lc '#0072b2' title 'h, from 0', \\
     \$both using (\$0 / 256):(\$2 / 2.0**30) with lines lw 2 lc '#d55e00' title 'from 1/B'
unset key
set yrange [-1.5:2.5]
set xlabel 't'
set ylabel '(gap - 1/B) B^2'
set title 'Their gap changes only in the second digit, which is B = 1024 times finer'
plot \$both using (\$0 / 256):((\$2 - \$1 - 2.0**30) / 2.0**20) with lines lw 2 lc '#1a1a1a'
END
cp "$work/picture" "$picture"
