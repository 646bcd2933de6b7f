# Branches nested n deep. Each is the value of a let, so its two sides join in a kvar.
BEGIN {
  print "-- Branches nested " n " deep."
  print "type Nat = {v:Int | 0 <= v}\n"
  print "assume pass :: a -> a\n"
  print "branches :: Nat -> Nat"
  print "branches x0 ="
  for (i = 1; i <= n; i++)
    printf "  let { y%d = if x%d == 0 then -1 else let { x%d = pass (x%d - 1) } in\n", i, i - 1, i, i - 1
  print "  x" n
  for (i = n; i >= 1; i--) printf "  } in y%d + 1\n", i
}
