# Written by fusion-bench. To draw speedup.svg and speedup.pdf again: gnuplot speedup.gp
data = "speedup.dat"
width = 860.0
height = 990.0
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
  set output "speedup." . kind
  set datafile separator "\t"
  unset key
  set border 3 lc rgb "#555555"
  set tics nomirror out scale 0.5,0 textcolor rgb "black"
  set style fill solid noborder
  set grid noxtics noytics back lt 1 lc rgb "#E4E4E4"
  set label "Time of L over time of F" at screen x(16), y(18) font ",15"
  set label "the paper\0047s table" at screen x(24), y(46) point pt 6 ps 1.1*dot lw 1.5 lc rgb "#333333" offset 0.7,-0.15
  set label "as-published L over as-published F" at screen x(175), y(46) point pt 5 ps 1.1*dot lw 1.5 lc rgb "#0072B2" offset 0.7,-0.15
  set label "L over F" at screen x(445), y(46) point pt 13 ps 1.1*dot lw 1.5 lc rgb "#CC79A7" offset 0.7,-0.15
  set lmargin at screen x(133); set rmargin at screen x(717)
  set tmargin at screen y(64); set bmargin at screen y(904)
  set yrange [59:-1]; set ytics scale 0 ("Data-Struct" 1, "Vec-Algos" 5, "Bytestring" 9, "Text" 13, "All safety" 17, "Arith" 21, "Fold" 25, "Monoid" 29, "Functor" 33, "Applicative" 37, "Monad" 41, "Sat-Solver" 45, "Unification" 49, "All proofs" 53, "Total" 57); set grid xtics noytics
  set label "Suite" at screen x(18), y(484) center rotate by 90
  set label "Error bars are 95% intervals from the repeats." at screen x(16), y(978) font small textcolor rgb "#555555"
  set xlabel "Ratio of wall times, log scale"; set xrange [0.804487256:92]
  set logscale x; set xtics ("0.1" 1e-1, "0.2" 2e-1, "0.5" 5e-1, "1" 1e0, "2" 2e0, "5" 5e0, "10" 1e1, "20" 2e1, "50" 5e1)
  set arrow from 1, graph 0 to 1, graph 1 nohead back lc rgb "#555555"
  plot data index 0 using 2:1 with points pt 6 ps 0.7*dot lw 1.5 lc rgb "#333333", \
    data index 1 using 2:1:3:4 with xerrorbars pt 5 ps 0.7*dot lw 1.5 lc rgb "#0072B2", \
    data index 2 using 2:1:3:4 with xerrorbars pt 13 ps 0.7*dot lw 1.5 lc rgb "#CC79A7", \
    data using 4:1:(strcol(5)) with labels left offset 0.8,0 font small
  unset output
}
