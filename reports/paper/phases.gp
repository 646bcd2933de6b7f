# Written by fusion-bench. To draw phases.svg and phases.pdf again: gnuplot phases.gp
data = "phases.dat"
width = 860.0
height = 230.0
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
  set output "phases." . kind
  set datafile separator "\t"
  unset key
  set border 3 lc rgb "#555555"
  set tics nomirror out scale 0.5,0 textcolor rgb "black"
  set style fill solid noborder
  set grid noxtics noytics back lt 1 lc rgb "#E4E4E4"
  set label "Time by phase" at screen x(16), y(18) font ",15"
  set label "parse" at screen x(24), y(46) point pt 5 ps 1.1*dot lw 1.5 lc rgb "#E69F00" offset 0.7,-0.15
  set label "prepare" at screen x(91), y(46) point pt 5 ps 1.1*dot lw 1.5 lc rgb "#0072B2" offset 0.7,-0.15
  set label "eliminate" at screen x(172), y(46) point pt 5 ps 1.1*dot lw 1.5 lc rgb "#009E73" offset 0.7,-0.15
  set label "fixpoint" at screen x(267), y(46) point pt 5 ps 1.1*dot lw 1.5 lc rgb "#CC79A7" offset 0.7,-0.15
  set label "check" at screen x(355), y(46) point pt 5 ps 1.1*dot lw 1.5 lc rgb "#56B4E9" offset 0.7,-0.15
  set label "start and exit" at screen x(422), y(46) point pt 5 ps 1.1*dot lw 1.5 lc rgb "#BBBBBB" offset 0.7,-0.15
  set lmargin at screen x(154); set rmargin at screen x(766)
  set tmargin at screen y(64); set bmargin at screen y(144)
  set yrange [4.45:-1]; set ytics scale 0 ("as-published L" 0, "as-published F" 1.15, "L" 2.3, "F" 3.45); set grid xtics noytics
  set label "Variant" at screen x(18), y(104) center rotate by 90
  set label "* a false alarm; ! a wrong answer; + leaves out files with no answer; ~ a mean of only some files; ^ over half is the floor." at screen x(16), y(218) font small textcolor rgb "#555555"
  set xlabel "Share of wall time (%)"; set xrange [0:100]
  unset logscale x; set xtics autofreq; set format x "%g"
  plot data using 3:1:3:4:($1-0.48):($1+0.48) with boxxyerror lc rgb "#E69F00", \
    data using 3:1:4:5:($1-0.48):($1+0.48) with boxxyerror lc rgb "#0072B2", \
    data using 3:1:5:6:($1-0.48):($1+0.48) with boxxyerror lc rgb "#009E73", \
    data using 3:1:6:7:($1-0.48):($1+0.48) with boxxyerror lc rgb "#CC79A7", \
    data using 3:1:7:8:($1-0.48):($1+0.48) with boxxyerror lc rgb "#56B4E9", \
    data using 3:1:8:9:($1-0.48):($1+0.48) with boxxyerror lc rgb "#BBBBBB", \
    data using (100):1:(strcol(2)) with labels left offset 0.5,0 font small
  unset output
}
