#!/bin/sh
# Usage: measure.sh BUILD OUT [instructions|gate|overhead|report]...
#
# Measures the harness itself: how often the gate is right on instructions (`instructions`) and on
# time (`gate`), what a run costs, and how long a large report takes. TRIALS says how often a gate is
# tried, and CORPUS and FILTER choose the files for the gate on time.
set -eu
build=$(realpath "$1")
bench=$build/fusion-bench
planted=$(realpath "$(dirname "$0")/planted.bash")
instruction_trials=$(realpath "$(dirname "$0")/planted/trials.sh")
corpus=$(realpath -m "${CORPUS:-corpora/programs}")
trials=${TRIALS:-20}
mkdir -p "$2"
cd "$2"
shift 2

now() { date +%s.%N; }

instructions() {
  sh "$instruction_trials" "$build" .
}

# Prints 1 if the comparison finds a regression, and 0 if not.
alarm() {
  "$bench" compare "$@" >>gate.log && echo 0 || { [ $? = 1 ] && echo 1; }
}

# Each sweep interleaves a build with itself, and with a copy that is a quarter slower. Comparing
# it with the sweep before gives the same for builds that were measured apart.
gate() {
  rm -rf gate-sweeps gate.log
  cat >gate.ini <<END
[experiment]
corpus = $corpus
filter = ${FILTER:-(?i)^(monoid|functor|monad)/}
jobs = 1
END
  for variant in old:0 same:0 slow:25; do
    printf '[variant %s]\nsolver = bash "%s" %s "%s/fusion"\n' "${variant%:*}" "$planted" "${variant#*:}" "$build"
  done >>gate.ini

  for trial in $(seq 0 "$trials"); do
    "$bench" run gate.ini --repeat 5 --no-report --out "gate-sweeps/$trial" 2>/dev/null
  done
  same=0 slow=0 same_apart=0 slow_apart=0
  for trial in $(seq "$trials"); do
    this=gate-sweeps/$trial before=gate-sweeps/$((trial - 1))
    same=$((same + $(alarm "$this" --old old --new same)))
    slow=$((slow + $(alarm "$this" --old old --new slow)))
    same_apart=$((same_apart + $(alarm "$before" "$this" --old old --new same)))
    slow_apart=$((slow_apart + $(alarm "$before" "$this" --old old --new slow)))
  done
  files=$((($(wc -l <gate-sweeps/0/results.csv) - 1) / 15)) # three variants, five repeats
  echo "Alarms in $trials comparisons, on $files files, at a load average of $(cut -d ' ' -f 2 /proc/loadavg):"
  echo "  a build against itself:       $same interleaved, $same_apart in separate sweeps"
  echo "  25% slower:                   $slow interleaved, $slow_apart in separate sweeps"
}

overhead() {
  rm -rf empty-corpus overhead
  mkdir empty-corpus
  seq -f empty-corpus/%g.fq 10000 | xargs touch
  printf '[experiment]\ncorpus = empty-corpus\n[variant echo]\ncommand = echo sat\nsafe = ^sat\n' >overhead.ini
  start=$(now)
  seq 10000 | xargs -n 1 echo >/dev/null
  middle=$(now)
  "$bench" run overhead.ini --jobs 1 --out overhead >/dev/null 2>&1
  awk -F, -v start="$start" -v middle="$middle" -v end="$(now)" '
    NR == 1 { for (i = 1; i <= NF; i++) at[$i] = i; next }
    { inside += $at["wall_s"]; runs++ }
    END { printf "%d runs of echo: %.2f ms each with the report, %.2f ms of it outside the run; ",
                 runs, 1000 * (end - middle) / runs, 1000 * (end - middle - inside) / runs
          printf "%.2f ms each under xargs\n", 1000 * (middle - start) / runs }' overhead/results.csv
}

report() {
  mkdir -p large
  awk 'BEGIN {
    print "suite,file,variant,repeat,status,expected,smt_queries,vc_nodes,wall_s,cpu_s,peak_rss_kb,check_s"
    for (i = 0; i < 100000; i++) {
      file = int(i / 2); time = exp(8 * rand() - 5)
      printf "suite%d,file%d.fq,%s,1,%s,safe,%d,%d,%f,%f,30000,%f\n", file % 12, file, i % 2 ? "F" : "L",
             rand() < 0.01 ? "timeout" : "safe", 1000 * time, 5000 * time, time, time, time / 2
    } }' >large/results.csv
  start=$(now)
  "$bench" report large >/dev/null
  awk -v start="$start" -v end="$(now)" \
    'BEGIN { printf "Report on 100,000 generated rows, charts included: %.1f s\n", end - start }'
}

[ $# -gt 0 ] || set -- instructions gate overhead report
for part; do "$part"; done
