#!/bin/sh
# Checks that includes point one way: each folder may include only itself and those listed before it.
set -eu
status=0

check() {
  root=$1 allowed=base
  shift
  for layer; do
    allowed="$allowed|$layer"
    if grep -rsn '^#include "[a-z_]*/' "$root/$layer" | grep -Ev "#include \"($allowed)/"; then
      echo "The includes above point from $root/$layer to a later layer." >&2
      status=1
    fi
  done
  for folder in "$root"/*/; do
    if ! basename "$folder" | grep -Eqx "$allowed"; then
      echo "$folder is missing from the layers in $0." >&2
      status=1
    fi
  done
}

check solver base include logic horn lang formats smt search solve output suggest api cli
check harness util process store plan run capture report gate cluster command
exit $status
