# Written by fusion-bench. To draw speedup-variants.svg and speedup-variants.pdf again: gnuplot speedup-variants.gp
data = "speedup-variants.dat"
width = 860.0
height = 780.0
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
  set output "speedup-variants." . kind
  set datafile separator "\t"
  unset key
  set border 3 lc rgb "#555555"
  set tics nomirror out scale 0.5,0 textcolor rgb "black"
  set style fill solid noborder
  set grid noxtics noytics back lt 1 lc rgb "#E4E4E4"
  set label "Time of one variant over another" at screen x(16), y(18) font ",15"
  set label "as-published L over L" at screen x(24), y(46) point pt 9 ps 1.1*dot lw 1.5 lc rgb "#009E73" offset 0.7,-0.15
  set label "as-published F over F" at screen x(203), y(46) point pt 13 ps 1.1*dot lw 1.5 lc rgb "#CC79A7" offset 0.7,-0.15
  set lmargin at screen x(133); set rmargin at screen x(717)
  set tmargin at screen y(64); set bmargin at screen y(694)
  set yrange [44:-1]; set ytics scale 0 ("Data-Struct" 0.5, "Vec-Algos" 3.5, "Bytestring" 6.5, "Text" 9.5, "All safety" 12.5, "Arith" 15.5, "Fold" 18.5, "Monoid" 21.5, "Functor" 24.5, "Applicative" 27.5, "Monad" 30.5, "Sat-Solver" 33.5, "Unification" 36.5, "All proofs" 39.5, "Total" 42.5); set grid xtics noytics
  set label "Suite" at screen x(18), y(379) center rotate by 90
  set label "Error bars are 95% intervals from the repeats." at screen x(16), y(768) font small textcolor rgb "#555555"
  set xlabel "Ratio of wall times, log scale"; set xrange [0.736303762:9.45583639]
  set logscale x; set xtics ("0.1" 1e-1, "0.2" 2e-1, "0.5" 5e-1, "1" 1e0, "2" 2e0, "5" 5e0)
  set arrow from 1, graph 0 to 1, graph 1 nohead back lc rgb "#555555"
  plot data index 0 using 2:1:3:4 with xerrorbars pt 9 ps 0.7*dot lw 1.5 lc rgb "#009E73", \
    data index 1 using 2:1:3:4 with xerrorbars pt 13 ps 0.7*dot lw 1.5 lc rgb "#CC79A7", \
    data using 4:1:(strcol(5)) with labels left offset 0.8,0 font small
  unset output
}
