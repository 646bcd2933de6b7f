#!/bin/sh
# Stands in for fusion. An input is shell code that sets the answer, or misbehaves. It sees
# $action (solve or minimize), $mode, and $switches.
[ "$1" = --version ] && echo "fusion 0.0 (Z3 ${MOCK_Z3:-4.8.12})" && exit
action=$1 file=$2
shift 3
switches=$*
case " $switches " in *" --mode L "*) mode=L ;; *) mode=F ;; esac
[ -z "$MOCK_CALLS" ] || echo "$action ${file##*/} $switches" >>"$MOCK_CALLS"

verdict=safe exact=false reason= queries=100 nodes=50 needed=2 steps=700 unfoldings=0
# The problem on which the floor is measured is real text, and no shell code.
case $file in */.work/empty.smt2) verdict=${MOCK_EMPTY:-safe} ;; *) . "$file" ;; esac

[ "$action" = minimize ] && extra="\"qualifiers_needed\": $needed,"
cat <<END
{"verdict": "$verdict", "mode": "$mode", "exact": $exact, "reason": "$reason", $extra
 "failed": [{"id": 7, "where": "here"}, {"id": "goal", "where": "there"}], "kvars": 4,
 "cut_kvars": 1, "qualifiers": 9, "qualifier_instances": 30, "smt_queries": $queries,
 "unfoldings": $unfoldings,
 "search_steps": $steps, "clause_visits": 12, "smt_work": 5000, "vc_nodes": $nodes,
 "seconds": {"parse": 0.0001, "prepare": 0.0001, "eliminate": 0.0002, "fixpoint": 0.0004,
             "check": 0.0002, "total": 0.001}}
END
case $verdict in safe) exit 0 ;; unsafe) exit 1 ;; error) exit 2 ;; *) exit 3 ;; esac
