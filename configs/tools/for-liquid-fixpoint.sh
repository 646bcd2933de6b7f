#!/bin/sh
# Usage: for-liquid-fixpoint.sh FUSION none|some FILE
#
# Prints FILE as liquid-fixpoint reads it, with its mode as the only --eliminate pragma. A pragma
# wins over the command line, and on a Horn file `none` is taken only from a pragma.
set -eu
fusion=$1 mode=$2 file=$3

without_mode() {
  gzip -cdf -- "$file" | sed -E 's/\(fixpoint +"--eliminate=[a-z]+" *\)|^ *fixpoint +"--eliminate=[a-z]+"//'
}

case $file in
*.fq | *.fq.gz)
  printf 'fixpoint "--eliminate=%s"\n' "$mode"
  without_mode
  ;;
*)
  printf '(fixpoint "--eliminate=%s")\n' "$mode"
  case $file in
  *.lam | *.lam.gz) exec "$fusion" dump "$file" --as horn ;;
  esac
  if gzip -cdf -- "$file" | grep -q 'set-logic  *HORN'; then
    exec "$fusion" dump "$file" --as horn
  fi
  without_mode
  ;;
esac
