#!/bin/sh
# Writes inputs that grow with one number. All of them are safe.
#
#   sh generate.sh OUTDIR          every family at its usual sizes, and a corpus.csv
#   sh generate.sh FAMILY SIZE     one input, on standard output
set -eu

FAMILIES='let-chain pipeline branches loops joins boolean'

sizes() {
  case $1 in
  let-chain) echo 2 4 8 12 14 20 100 1000 ;;
  pipeline) echo 2 4 8 16 32 100 1000 ;;
  branches) echo 2 4 6 8 10 20 100 1000 ;;
  loops) echo 1 2 4 8 12 16 ;;
  joins) echo 1 2 3 5 10 20 40 ;;
  boolean) echo 2 4 6 8 10 12 ;;
  esac
}

# write FAMILY SIZE
write() {
  awk -v n="$2" -f "$(dirname "$0")/$1.awk"
}

usage() {
  echo "usage: sh $0 OUTDIR" >&2
  echo "       sh $0 FAMILY SIZE    where FAMILY is one of: $FAMILIES" >&2
  exit 2
}

if [ $# -eq 2 ]; then
  case $2 in '' | 0* | *[!0-9]*) usage ;; esac
  for family in $FAMILIES; do
    if [ "$family" = "$1" ]; then
      write "$1" "$2"
      exit
    fi
  done
  usage
fi
[ $# -eq 1 ] || usage
case $1 in '' | -*) usage ;; esac

mkdir -p "$1"
{
  echo file,suite,expected,size
  for family in $FAMILIES; do
    mkdir -p "$1/$family"
    case $family in joins | boolean) format=smt2 ;; *) format=lam ;; esac
    for size in $(sizes "$family"); do
      file=$family/$family-$size.$format
      write "$family" "$size" >"$1/$file"
      echo "$file,$family,safe,$size"
    done
  done
} >"$1/corpus.csv"
