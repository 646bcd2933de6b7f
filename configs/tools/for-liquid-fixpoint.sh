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

# A file straight from `liquid --save` has its options only in its first comment.
saved_options() {
  config=$(gzip -cdf -- "$file" | sed -n '1{/^\/\/ Config {/p;q;}')
  for pair in allowHO:allowho allowHOqs:allowhoqs rewriteAxioms:rewrite linear:linear \
    extensionality:extensionality nonLinCuts:nonlincuts \
    pleWithUndecidedGuards:ple-with-undecided-guards; do
    case $config in
    *" ${pair%:*} = True"*) printf 'fixpoint "--%s"\n' "${pair#*:}" ;;
    esac
  done
  printf '%s\n' "$config" | sed -nE 's/.* fuel = Just ([0-9]+).*/fixpoint "--fuel=\1"/p'
}

# It also spells lambdas in a way that liquid-fixpoint does not read.
with_lambdas_respelled() {
  sed -E '/lam /s/(^|[( ])lam ([^ ]+) : (([^ ]| [^.])*) \. /\1\\ \2 : \3 -> /g'
}

case $file in
*.fq | *.fq.gz)
  printf 'fixpoint "--eliminate=%s"\n' "$mode"
  if gzip -cdf -- "$file" | grep -q '^ *fixpoint "'; then
    without_mode
  else
    saved_options
    without_mode | with_lambdas_respelled
  fi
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
