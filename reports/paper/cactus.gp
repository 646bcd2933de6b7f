# Written by fusion-bench. To draw cactus.svg and cactus.pdf again: gnuplot cactus.gp
data = "cactus.dat"
width = 860.0
height = 522.0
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
  set output "cactus." . kind
  set datafile separator "\t"
  unset key
  set border 3 lc rgb "#555555"
  set tics nomirror out scale 0.5,0 textcolor rgb "black"
  set style fill solid noborder
  set grid noxtics noytics back lt 1 lc rgb "#E4E4E4"
  set label "Cactus plot of time" at screen x(16), y(18) font ",15"
  set label "as-published L (61 of 62)" at screen x(24), y(46) point pt 7 ps 1.1*dot lw 1.5 lc rgb "#E69F00" offset 0.7,-0.15
  set label "as-published F (62 of 62)" at screen x(231), y(46) point pt 5 ps 1.1*dot lw 1.5 lc rgb "#0072B2" offset 0.7,-0.15
  set label "L (61 of 62)" at screen x(438), y(46) point pt 9 ps 1.1*dot lw 1.5 lc rgb "#009E73" offset 0.7,-0.15
  set label "F (62 of 62)" at screen x(554), y(46) point pt 13 ps 1.1*dot lw 1.5 lc rgb "#CC79A7" offset 0.7,-0.15
  set multiplot
  set lmargin at screen x(100); set rmargin at screen x(834)
  set tmargin at screen y(66); set bmargin at screen y(456)
  set xlabel "Files decided, cheapest first"; set xrange [0:65.1]
  unset logscale x; set xtics autofreq; set format x "%g"
  set ylabel "Wall time (s), log scale"; set yrange [0.000999:13.3896815]
  set logscale y; set ytics ("0.001" 1e-3, "0.01" 1e-2, "0.1" 1e-1, "1" 1e0, "10" 1e1)
  set title "" offset 0,-0.6; set grid
  plot data index 0 using 1:2 with linespoints pt 7 ps 0.7*dot pi 1 lw 1.8 lc rgb "#E69F00", \
    data index 1 using 1:2 with linespoints pt 5 ps 0.7*dot pi 1 lw 1.8 lc rgb "#0072B2", \
    data index 2 using 1:2 with linespoints pt 9 ps 0.7*dot pi 1 lw 1.8 lc rgb "#009E73", \
    data index 3 using 1:2 with linespoints pt 13 ps 0.7*dot pi 1 lw 1.8 lc rgb "#CC79A7"
  unset label
  unset multiplot
  unset output
}
