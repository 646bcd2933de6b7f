# n decrements and then n increments, composed. No qualifier describes the values in between.
BEGIN {
  print "-- A pipeline of " 2 * n " functions."
  print "type Nat = {v:Int | 0 <= v}\n"
  print "assume inc :: x:Int -> {v:Int | v = x + 1}"
  print "assume dec :: x:Int -> {v:Int | v = x - 1}"
  print "assume (.) :: (b -> c) -> (a -> b) -> a -> c\n"
  print "pipeline :: Nat -> Nat"
  for (i = 1; i <= 2 * n; i++) print (i == 1 ? "pipeline = " : "         . ") (i <= n ? "inc" : "dec")
}
