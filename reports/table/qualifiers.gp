# Written by fusion-bench. To draw qualifiers.svg and qualifiers.pdf again: gnuplot qualifiers.gp
data = "qualifiers.dat"
width = 860.0
height = 430.0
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
  set label "Qualifiers needed, in the suites where it changes" at screen x(16), y(18) font ",15"
  set label "as-published L" at screen x(24), y(46) point pt 5 ps 1.1*dot lw 1.5 lc rgb "#E69F00" offset 0.7,-0.15
  set label "as-published F" at screen x(154), y(46) point pt 5 ps 1.1*dot lw 1.5 lc rgb "#0072B2" offset 0.7,-0.15
  set label "L" at screen x(284), y(46) point pt 5 ps 1.1*dot lw 1.5 lc rgb "#009E73" offset 0.7,-0.15
  set label "F" at screen x(323), y(46) point pt 5 ps 1.1*dot lw 1.5 lc rgb "#CC79A7" offset 0.7,-0.15
  set lmargin at screen x(133); set rmargin at screen x(808)
  set tmargin at screen y(64); set bmargin at screen y(344)
  set yrange [19:-1]; set ytics scale 0 ("Data-Struct" 1.5, "Vec-Algos" 6.5, "Bytestring" 11.5, "Text" 16.5); set grid xtics noytics
  set label "Suite" at screen x(18), y(204) center rotate by 90
  set label "* a false alarm; ! a wrong answer; + leaves out files with no answer; ~ a mean of only some files; ^ over half is the floor." at screen x(16), y(418) font small textcolor rgb "#555555"
  set xlabel "Qualifiers (mean for a file)"; set xrange [0:18.685]
  unset logscale x; set xtics autofreq; set format x "%g"
  plot data index 0 using 3:1:(0):3:($1-0.45):($1+0.45) with boxxyerror lc rgb "#E69F00", \
    data index 1 using 3:1:(0):3:($1-0.45):($1+0.45) with boxxyerror lc rgb "#0072B2", \
    data index 2 using 3:1:(0):3:($1-0.45):($1+0.45) with boxxyerror lc rgb "#009E73", \
    data index 3 using 3:1:(0):3:($1-0.45):($1+0.45) with boxxyerror lc rgb "#CC79A7", \
    data using 3:1:(strcol(4)) with labels left offset 0.5,0 font small
  unset output
}
