#!/bin/sh
# Measures `fusion solve --suggest` on a corpus. docs/suggest.md describes the method and the rows.
#   sh mk/suggest.sh FUSION CORPUS OUT [OPTIONS OF THE SOLVER...]
# REMOVE=first|each says which needed qualifiers of a safe file are removed, one at a time, and
# FROM=needed|all from which set.
set -eu
[ $# -ge 3 ] || { echo "usage: $0 FUSION CORPUS OUT [OPTIONS...]" >&2; exit 2; }
fusion=$1 corpus=$2 out=$3
shift 3
options=$* remove=${REMOVE:-first} from=${FROM:-needed}
[ -f "$corpus/corpus.csv" ] || { echo "$corpus has no corpus.csv" >&2; exit 2; }
mkdir -p "$out"
rows=$out/rows.tsv

# shellcheck disable=SC2086 # the options are separate words
run() { "$fusion" "$@" $options 2>&1 || true; }

# Copies a constraint file with its qualifiers named Q1, Q2, ... If `keep` is not "all", only those
# whose names it lists stay. The one named `drop` never does. A qualifier ends with the line on
# which its parentheses balance.
rewrite() {
  awk -v keep=" $2 " -v drop="$3" '
    /^\(?qualif / {
      name = "Q" ++count
      sub(/qualif +[^ (]+/, "qualif " name)
      is_dropped = name == drop || (keep != " all " && !index(keep, " " name " "))
      is_inside = 1
    }
    !(is_inside && is_dropped)
    is_inside {
      sub(/\/\/.*|;;.*/, "")
      depth += gsub(/\(/, "") - gsub(/\)/, "")
      is_inside = depth > 0
    }' "$1"
}

# Adds the row for an input, named `$2` in the corpus, from which the qualifier `$3` was removed.
measure() {
  run solve --suggest "$1" >"$out/answer"
  verdict=$(sed -n '1s/:.*//;1p' "$out/answer")
  inexact=$(grep -c '^  not exact' "$out/answer" || true)
  proved=$(sed -n 's/^suggestion: to prove goals* \([0-9 ]*\).*/\1/p' "$out/answer" | wc -w)
  grep '^(*qualif ' "$out/answer" >"$out/lines" || true
  pasted=
  if [ -s "$out/lines" ]; then
    { cat "$1"; echo; cat "$out/lines"; } >"$out/pasted.${1##*.}"
    pasted=$(run solve "$out/pasted.${1##*.}" | sed -n '1s/:.*//;1p')
  fi
  printf '%s\t%s\t%s\t%s\t%s\t%s\t%s\n' "$2" "$3" "$verdict" "$inexact" "$proved" "$pasted" \
    "$(paste -sd' ' "$out/lines")" >>"$rows"
}

remove_needed() {
  input=$out/input.${1##*.}
  rewrite "$corpus/$1" all none >"$input"
  run minimize "$input" | sed -n 's/^  \(Q[0-9]*(\)/\1/p' >"$out/needed"
  kept=all
  [ "$from" = all ] || kept=$(sed 's/(.*//' "$out/needed" | paste -sd' ')
  while read -r qualifier; do
    rewrite "$corpus/$1" "$kept" "${qualifier%%(*}" >"$input"
    measure "$input" "$1" "$qualifier"
    [ "$remove" = each ] || break
  done <"$out/needed"
}

printf 'file\tremoved\tverdict\tinexact\tproved\tpasted\tsuggestion\n' >"$rows"
tail -n +2 "$corpus/corpus.csv" | cut -d, -f1 | while read -r file; do
  case $(run solve "$corpus/$file" | sed -n 1p):$file in
  unsafe:*) measure "$corpus/$file" "$file" "" ;;
  safe:*.fq | safe:*.smt2) remove_needed "$file" ;;
  esac
done
rm -f "$out/answer" "$out/lines" "$out/needed" "$out"/input.* "$out"/pasted.*

awk -F'\t' -v rows="$rows" '
  NR == 1 { next }
  $2 == "" { files += $4 > 0; inexact += $4; proved += $5; made_safe += $6 == "safe"; next }
  { removals++; failing += $3 == "unsafe"; recovered += $6 == "safe"; modules += !seen[$1]++ }
  END {
    printf "as they are: %d inexact failures in %d files; %d proved, and %d files made safe\n",
      inexact, files, proved, made_safe
    printf "%d removals in %d files: %d then fail, and %d of those are made safe\n",
      removals, modules, failing, recovered
    print "the rows are in " rows
  }' "$rows"
