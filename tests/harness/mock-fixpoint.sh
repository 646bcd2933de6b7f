#!/bin/sh
# Stands in for liquid-fixpoint's `fixpoint`, with the lines of its output that a config reads.
# An input has the word Safe or Unsafe in it. As in the real one, a pragma wins over the switch.
iterations=40

for argument; do
  case $argument in
  --eliminate=*) mode=${argument#*=} ;;
  --cores=1 | --solverstats) ;;
  -*) echo "Unknown flag: $argument" >&2 && exit 1 ;;
  *) file=$argument ;;
  esac
done
verdict=
while read -r line; do
  case $line in
  'fixpoint "--eliminate='*) mode=${line#*=} mode=${mode%\"} ;;
  *Safe*) verdict=Safe ;;
  *Unsafe*) verdict=Unsafe ;;
  esac
done <"$file"
[ "$mode" = none ] && queries=300 || queries=100

echo "# Refine Iterations   : $iterations"
echo "# SMT Brackets        : 7"
echo "# SMT Queries (Valid) : 5"
echo "# SMT Queries (Total) : $queries"
case $verdict in
Safe) printf '\033[1;92mSafe ( 3  constraints checked)\n\033[0m' ;;
Unsafe) printf '\033[1;91mUnsafe:\n\033[0m' && exit 1 ;;
*) echo "Oops, unexpected error: no verdict" && exit 2 ;;
esac
