#!/bin/bash
# Usage: planted.bash PERCENT_SLOWER FUSION ARGUMENT...
#
# Runs fusion, and then stays busy for a share of the time that it took. This is the slowdown with
# which measure.sh tries the gate on time.
slower=$1 start=${EPOCHREALTIME/[.,]/}
shift
"$@"
status=$?
now=${EPOCHREALTIME/[.,]/}
until=$((now + (now - start) * slower / 100))
while ((${EPOCHREALTIME/[.,]/} < until)); do :; done
exit "$status"
