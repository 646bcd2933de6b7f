# Written by fusion-bench. To draw scatter-4.svg and scatter-4.pdf again: gnuplot scatter-4.gp
data = "scatter-4.dat"
width = 640.0
height = 586.0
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
  set output "scatter-4." . kind
  set datafile separator "\t"
  unset key
  set border 3 lc rgb "#555555"
  set tics nomirror out scale 0.5,0 textcolor rgb "black"
  set style fill solid noborder
  set grid noxtics noytics back lt 1 lc rgb "#E4E4E4"
  set label "as-published F against F, file by file" at screen x(16), y(18) font ",15"
  set label "both answer (62)" at screen x(24), y(46) point pt 7 ps 1.1*dot lw 1.5 lc rgb "#0072B2" offset 0.7,-0.15
  set lmargin at screen x(110); set rmargin at screen x(570)
  set tmargin at screen y(66); set bmargin at screen y(526)
  set xlabel "as-published F: wall time (s), log scale"; set xrange [0.000999:10]
  set logscale x; set xtics ("0.001" 1e-3, "0.01" 1e-2, "0.1" 1e-1, "1" 1e0, "10" 1e1)
  set ylabel "F: wall time (s), log scale"; set yrange [0.000999:10]
  set logscale y; set ytics ("0.001" 1e-3, "0.01" 1e-2, "0.1" 1e-1, "1" 1e0, "10" 1e1)
  set xrange [:43.6516]; set yrange [:43.6516]
  set arrow from 0.001,0.001 to 30.1995,30.1995 nohead back lc rgb "#555555"
  set arrow from 0.01,0.001 to 30.1995,3.01995 nohead back lc rgb "#BBBBBB"
  set arrow from 0.001,0.01 to 3.01995,30.1995 nohead back lc rgb "#BBBBBB"
  set arrow from 30.1995,0.001 to 30.1995,30.1995 nohead back lc rgb "#D55E00"
  set arrow from 0.001,30.1995 to 30.1995,30.1995 nohead back lc rgb "#D55E00"
  set xtics add ("none" 30.1995); set ytics add ("none" 30.1995); set grid
  plot data index 0 using 1:2 with points pt 7 ps 0.9*dot lw 1.5 lc rgb "#0072B2"
  unset output
}
