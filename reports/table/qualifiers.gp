# Written by fusion-bench. To draw qualifiers.svg and qualifiers.pdf again: gnuplot qualifiers.gp
data = "qualifiers.dat"
width = 860.0
height = 654.0
x(pixels) = pixels / width
y(pixels) = 1 - pixels / height
small = ",10"

set encoding utf8
do for [kind in strstrt(GPVAL_TERMINALS, "pdfcairo") ? "svg pdf" : "svg"] {
  reset
  if (kind eq "svg") {
    set terminal svg size width, height noenhanced font "Helvetica,12" background "white"
    dot = 1.0
  } else {
    set terminal pdfcairo size width / 96, height / 96 noenhanced font "Helvetica,12" background "white"
    dot = 0.75
  }
  set output "qualifiers." . kind
  set datafile separator "\t"
  unset key
  set border 3 lc rgb "#555555"
  set tics nomirror out scale 0.5,0 textcolor rgb "black"
  set style fill solid noborder
  set grid noxtics noytics back lt 1 lc rgb "#E4E4E4"
  set label "Qualifiers needed by suite" at screen x(16), y(18) font ",15"
  set label "L" at screen x(24), y(46) point pt 5 ps 1.1*dot lw 1.5 lc rgb "#E69F00" offset 0.7,-0.15
  set label "F" at screen x(63), y(46) point pt 5 ps 1.1*dot lw 1.5 lc rgb "#0072B2" offset 0.7,-0.15
  set lmargin at screen x(133); set rmargin at screen x(815)
  set tmargin at screen y(64); set bmargin at screen y(568)
  set yrange [35:-1]; set ytics scale 0 ("Data-Struct" 0.5, "Vec-Algos" 3.5, "Bytestring" 6.5, "Text" 9.5, "Arith" 12.5, "Fold" 15.5, "Monoid" 18.5, "Functor" 21.5, "Applicative" 24.5, "Monad" 27.5, "Sat-Solver" 30.5, "Unification" 33.5); set grid xtics noytics
  set label "Suite" at screen x(18), y(316) center rotate by 90
  set label "* a false alarm; ! a wrong answer; + leaves out files with no answer; ~ a mean of only some files." at screen x(16), y(642) font small textcolor rgb "#555555"
  set xlabel "Qualifiers (mean for a file)"; set xrange [0:2.45285714]
  unset logscale x; set xtics autofreq; set format x "%g"
  plot data index 0 using 3:1:(0):3:($1-0.45):($1+0.45) with boxxyerror lc rgb "#E69F00", \
    data index 1 using 3:1:(0):3:($1-0.45):($1+0.45) with boxxyerror lc rgb "#0072B2", \
    data using 3:1:(strcol(4)) with labels left offset 0.5,0 font small
  unset output
}
