#!/bin/sh
# seed.sh READER FOLDER: fills the folder with the project's own inputs for one reader.
set -eu
mkdir -p "$2"

# Writes each case of a .cases file to a file of its own.
split_cases() {
  awk -v to="$2/case-" '/^== /{close(file); file = to NR; next} {print > file}' "$1"
}

case $1 in
fq) split_cases tests/cases/fq.cases "$2" && cp tests/cases/constraints/*.fq "$2" ;;
horn) split_cases tests/cases/horn.cases "$2" && cp tests/cases/constraints/*.smt2 corpora/examples/horn/* "$2" ;;
chc) split_cases tests/cases/chc.cases "$2" ;;
lam) for file in corpora/*/*/*.lam; do cp "$file" "$2/$(echo "$file" | tr / -)"; done ;;
*) echo "seed.sh: the readers are fq, horn, chc and lam, not $1" >&2 && exit 2 ;;
esac
