#!/bin/bash
# Draws g against y in column 12 of the paper's example, for B = 2^10 and for B = 2^5.
# Usage: ramps.sh PICTURE.png. It needs qbfc, cc and gnuplot on the path.
set -euo pipefail
picture=${1:?usage: ramps.sh PICTURE.png}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
read -ra runtime < <(qbfc --cflags --libs)

# Each line has y and g(t, y), both times B, at the middle of that column.
values() {
    qbfc --log2-B "$1" -o "$work/f.c" <<<'exists x2. forall x1. x1 | x2'
    cc "$work/f.c" "${runtime[@]}" -o "$work/f"
    seq -f "g 25/64 %g/16*2^-$1" 0 56 | "$work/f" serve | awk -v b="$1" '{ print (NR - 1) / 16, $1 * 2^b }'
}

gnuplot --default-settings >"$work/picture" <<END
\$large << EOD
$(values 10)
EOD
\$small << EOD
$(values 5)
EOD
set terminal pngcairo size 1200,400 font ',13'
set multiplot layout 1,2
unset key
set size ratio -1
set xrange [0:3.5]
set yrange [-0.35:1.8]
set xtics 1
set ytics 0.5
set xlabel 'y, in units of 1/B: the first digit'
set ylabel 'g(t, y), in the same units'
do for [digit = 0:3] {
    set object rectangle from digit - 0.25, graph 0 to digit + 0.25, graph 1 behind fc '#e8f0fa' fs solid noborder
}
set label 'flat' at 2, -0.2 center
set label 'ramp' at 1.5, -0.2 center
set label 'ramp' at 2.5, -0.2 center
set title 'B = 2^{10}: the steepest slope is π/32'
plot \$large with lines lw 3 lc '#0072b2'
set title 'B = 2^5: the steepest slope is π'
plot \$small with lines lw 3 lc '#d55e00'
END
cp "$work/picture" "$picture"
