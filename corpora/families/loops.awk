# Loops nested n deep, none with a signature. Their kvars are on cycles, so both modes solve them
# from qualifiers.
BEGIN {
  print "-- Loops nested " n " deep."
  print "type Nat = {v:Int | 0 <= v}\n"
  print "loops :: Nat -> Nat"
  print "loops i0 = let { sum0 = 0 } in"
  for (i = 1; i <= n; i++)
    printf "  let { loop%d i%d sum%d = if i%d <= 0 then sum%d else loop%d (i%d - 1) (\n", i, i, i, i, i, i, i
  print "  sum" n " + i" n
  for (i = n; i >= 1; i--) printf "  ) } in loop%d i%d sum%d\n", i, i - 1, i - 1
}
