# A boolean program of n + 2 procedures. The first adds one to a counter of two bits, and each of
# the others calls the one before it twice. There is no cycle, and no scope to share: the
# eliminated constraint doubles with each procedure whatever the solver does.
function call(i, from, to) {
  return sprintf("($p%d %s0 %s1 %s0 %s1)", i, to, to, from, from)
}
function bits(x, fact) {
  return sprintf("(forall ((%s0 bool) (true)) (forall ((%s1 bool) %s)", x, x, fact)
}
BEGIN {
  print "; A boolean program that counts to 2^" n + 1 ", modulo 4."
  for (i = 0; i <= n + 1; i++) print "(var $p" i " (bool bool bool bool))"
  print "(constraint (and"
  step = "((and (<=> y0 (not x0)) (<=> y1 (not (<=> x1 x0)))))"
  print "  " bits("x", "(true)") "\n    " bits("y", step) "\n      " call(0, "x", "y") "))))"
  for (i = 1; i <= n + 1; i++) {
    print "  " bits("x", "(true)") "\n    " bits("y", call(i - 1, "x", "y"))
    print "      " bits("z", call(i - 1, "y", "z")) " " call(i, "x", "z") "))))))"
  }
  print "  " bits("x", "(true)") "\n    " bits("y", call(n + 1, "x", "y"))
  print "      ((and (<=> y0 x0) (<=> y1 x1)))))))))"
}
