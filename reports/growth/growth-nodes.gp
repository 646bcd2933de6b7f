# Written by fusion-bench. To draw growth-nodes.svg and growth-nodes.pdf again: gnuplot growth-nodes.gp
data = "growth-nodes.dat"
width = 860.0
height = 974.0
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
  set output "growth-nodes." . kind
  set datafile separator "\t"
  unset key
  set border 3 lc rgb "#555555"
  set tics nomirror out scale 0.5,0 textcolor rgb "black"
  set style fill solid noborder
  set grid noxtics noytics back lt 1 lc rgb "#E4E4E4"
  set label "Growth of constraint size" at screen x(16), y(18) font ",15"
  set label "L (28 false alarms)" at screen x(24), y(46) point pt 7 ps 1.1*dot lw 1.5 lc rgb "#E69F00" offset 0.7,-0.15
  set label "F" at screen x(189), y(46) point pt 5 ps 1.1*dot lw 1.5 lc rgb "#0072B2" offset 0.7,-0.15
  set label "F scope=off" at screen x(228), y(46) point pt 9 ps 1.1*dot lw 1.5 lc rgb "#009E73" offset 0.7,-0.15
  set label "time-out or other non-answer" at screen x(337), y(46) point pt 2 ps 1.1*dot lw 1.5 lc rgb "#333333" offset 0.7,-0.15
  set multiplot
  set lmargin at screen x(100); set rmargin at screen x(404)
  set tmargin at screen y(88); set bmargin at screen y(296)
  set xlabel "Size n, log scale"; set xrange [0.999:1300]
  set logscale x; set xtics ("1" 1e0, "10" 1e1, "100" 1e2, "1,000" 1e3)
  set ylabel "VC nodes, log scale"; set yrange [9.99:967472.55]
  set logscale y; set ytics ("10" 1e1, "100" 1e2, "1,000" 1e3, "10,000" 1e4, "100,000" 1e5)
  set title "let-chain" offset 0,-0.6; set grid
  plot data index 0 using 1:2 with linespoints pt 7 ps 0.7*dot pi 1 lw 1.8 lc rgb "#E69F00", \
    data index 1 using 1:2 with linespoints pt 5 ps 0.7*dot pi 1 lw 1.8 lc rgb "#0072B2", \
    data index 2 using 1:2 with linespoints pt 9 ps 0.7*dot pi 1 lw 1.8 lc rgb "#009E73", \
    data index 3 using 1:(574141.2) with points pt 2 ps dot lw 1.8 lc rgb "#009E73"
  unset label
  set lmargin at screen x(530); set rmargin at screen x(834)
  set tmargin at screen y(88); set bmargin at screen y(296)
  set xlabel "Size n, log scale"; set xrange [0.999:1300]
  set logscale x; set xtics ("1" 1e0, "10" 1e1, "100" 1e2, "1,000" 1e3)
  set ylabel "VC nodes, log scale"; set yrange [9.99:114161643]
  set logscale y; set ytics ("10" 1e1, "1,000" 1e3, "100,000" 1e5, "10M" 1e7)
  set title "pipeline" offset 0,-0.6; set grid
  plot data index 4 using 1:2 with linespoints pt 7 ps 0.7*dot pi 1 lw 1.8 lc rgb "#E69F00", \
    data index 5 using 1:2 with linespoints pt 5 ps 0.7*dot pi 1 lw 1.8 lc rgb "#0072B2", \
    data index 6 using 1:2 with linespoints pt 9 ps 0.7*dot pi 1 lw 1.8 lc rgb "#009E73", \
    data index 7 using 1:(54541093.1) with points pt 2 ps dot lw 1.8 lc rgb "#009E73"
  unset label
  set lmargin at screen x(100); set rmargin at screen x(404)
  set tmargin at screen y(394); set bmargin at screen y(602)
  set xlabel "Size n, log scale"; set xrange [0.999:1300]
  set logscale x; set xtics ("1" 1e0, "10" 1e1, "100" 1e2, "1,000" 1e3)
  set ylabel "VC nodes, log scale"; set yrange [9.99:196476.223]
  set logscale y; set ytics ("10" 1e1, "100" 1e2, "1,000" 1e3, "10,000" 1e4, "100,000" 1e5)
  set title "branches" offset 0,-0.6; set grid
  plot data index 8 using 1:2 with linespoints pt 7 ps 0.7*dot pi 1 lw 1.8 lc rgb "#E69F00", \
    data index 9 using 1:2 with linespoints pt 5 ps 0.7*dot pi 1 lw 1.8 lc rgb "#0072B2", \
    data index 10 using 1:2 with linespoints pt 9 ps 0.7*dot pi 1 lw 1.8 lc rgb "#009E73", \
    data index 11 using 1:(125360.163) with points pt 2 ps dot lw 1.8 lc rgb "#009E73"
  unset label
  set lmargin at screen x(530); set rmargin at screen x(834)
  set tmargin at screen y(394); set bmargin at screen y(602)
  set xlabel "Size n"; set xrange [0:16.8]
  unset logscale x; set xtics autofreq; set format x "%g"
  set ylabel "VC nodes, log scale"; set yrange [9.99:3534.7]
  set logscale y; set ytics ("10" 1e1, "100" 1e2, "1,000" 1e3)
  set title "loops" offset 0,-0.6; set grid
  plot data index 12 using 1:2 with linespoints pt 7 ps 0.7*dot pi 1 lw 1.8 lc rgb "#E69F00", \
    data index 13 using 1:2 with linespoints pt 5 ps 0.7*dot pi 1 lw 1.8 lc rgb "#0072B2", \
    data index 14 using 1:2 with linespoints pt 9 ps 0.7*dot pi 1 lw 1.8 lc rgb "#009E73"
  unset label
  set lmargin at screen x(100); set rmargin at screen x(404)
  set tmargin at screen y(700); set bmargin at screen y(908)
  set xlabel "Size n"; set xrange [0:42]
  unset logscale x; set xtics autofreq; set format x "%g"
  set ylabel "VC nodes, log scale"; set yrange [9.99:104017.121]
  set logscale y; set ytics ("10" 1e1, "100" 1e2, "1,000" 1e3, "10,000" 1e4, "100,000" 1e5)
  set title "joins" offset 0,-0.6; set grid
  plot data index 15 using 1:2 with linespoints pt 7 ps 0.7*dot pi 1 lw 1.8 lc rgb "#E69F00", \
    data index 16 using 1:2 with linespoints pt 5 ps 0.7*dot pi 1 lw 1.8 lc rgb "#0072B2", \
    data index 17 using 1:2 with linespoints pt 9 ps 0.7*dot pi 1 lw 1.8 lc rgb "#009E73", \
    data index 18 using 1:(68313.9117) with points pt 2 ps dot lw 1.8 lc rgb "#009E73"
  unset label
  set lmargin at screen x(530); set rmargin at screen x(834)
  set tmargin at screen y(700); set bmargin at screen y(908)
  set xlabel "Size n"; set xrange [0:12.6]
  unset logscale x; set xtics autofreq; set format x "%g"
  set ylabel "VC nodes, log scale"; set yrange [9.99:596364.6]
  set logscale y; set ytics ("10" 1e1, "100" 1e2, "1,000" 1e3, "10,000" 1e4, "100,000" 1e5)
  set title "boolean" offset 0,-0.6; set grid
  plot data index 19 using 1:2 with linespoints pt 7 ps 0.7*dot pi 1 lw 1.8 lc rgb "#E69F00", \
    data index 20 using 1:2 with linespoints pt 5 ps 0.7*dot pi 1 lw 1.8 lc rgb "#0072B2", \
    data index 21 using 1:2 with linespoints pt 9 ps 0.7*dot pi 1 lw 1.8 lc rgb "#009E73"
  unset label
  unset multiplot
  unset output
}
