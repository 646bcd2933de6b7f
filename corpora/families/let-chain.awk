# n lets in a row, each with a kvar of its own. Unfolding them without scopes takes 2^n.
BEGIN {
  print "-- A chain of " n " lets."
  print "type Nat = {v:Int | 0 <= v}\n"
  print "assume pass :: a -> a\n"
  print "chain :: Nat -> Nat"
  print "chain x0 ="
  for (i = 1; i <= n; i++) printf "  %s x%d = pass x%d\n", (i == 1 ? "let" : "   "), i, i - 1
  print "  in x" n
}
