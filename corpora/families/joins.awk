# Branches nested n deep that each update six integers, as Flux writes them. A join has one kvar for
# each value, over that value, those after it, and the variables in scope. The six are always
# defined together and assumed together.

# The kvars of the join at this depth, applied to `before` NAME `after` for each value.
function join(depth, before, name, after,    first, i, text) {
  text = "(and"
  for (first = 1; first <= VALUES; first++) {
    text = text " ($k" depth "_" first
    for (i = first; i <= VALUES; i++) text = text " " before name i after
    for (i = 1; i <= VALUES; i++) text = text " a" i
    text = text ")"
  }
  return text ")"
}

function bind(name,    i) {
  for (i = 1; i <= VALUES; i++) printf "(forall ((%s%d int) (true)) ", name, i
}

function unbind(    i) {
  for (i = 1; i <= VALUES; i++) printf ")"
  print ""
}

function condition(depth) {
  return "(< a" (depth - 1) % VALUES + 1 " " 1000 - depth ")"
}

BEGIN {
  VALUES = 6
  print ";; Joins of " VALUES " values, nested " n " deep."
  for (depth = 1; depth <= n; depth++) {
    for (first = 1; first <= VALUES; first++) {
      printf "(var $k%d_%d (", depth, first
      for (i = first; i <= 2 * VALUES; i++) printf "%s", i == first ? "int" : " int"
      print "))"
    }
  }
  print "(constraint"
  bind("a")
  print "(and"
  for (depth = 1; depth <= n; depth++) print "(forall ((_ int) (" condition(depth) ")) (and"
  print join(n, "(+ ", "a", " 1)")
  for (depth = n; depth >= 1; depth--) {
    print "))"
    print "(forall ((_ int) ((not " condition(depth) "))) " join(depth, "", "a", "") ")"
    bind("b")
    printf "(forall ((_ int) %s) ", join(depth, "", "b", "")
    printf "%s)", (depth > 1 ? join(depth - 1, "(+ ", "b", " 1)") : "(and ((>= b1 a1)) ((= (- b6 a6) (- b1 a1))))")
    unbind()
  }
  printf ")"
  unbind()
  print ")"
}
