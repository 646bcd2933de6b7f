#!/bin/bash
# Usage: planted.bash PERCENT_SLOWER PERCENT_MORE_QUERIES FUSION ARGUMENT...
#
# Runs fusion with a regression planted in it, for measure.sh. The queries rise, rounded up, only on
# the file named by $PLANTED_FILE.
slower=$1 more=$2 start=${EPOCHREALTIME/[.,]/}
shift 2
answer=$("$@")
status=$?
if [[ $3 == */"$PLANTED_FILE" && $answer =~ \"smt_queries\":\ *([0-9]+) ]]; then
  answer=${answer/"${BASH_REMATCH[0]}"/\"smt_queries\": $(((BASH_REMATCH[1] * (100 + more) + 99) / 100))}
fi
now=${EPOCHREALTIME/[.,]/}
until=$((now + (now - start) * slower / 100))
while ((${EPOCHREALTIME/[.,]/} < until)); do :; done
echo "$answer"
exit "$status"
