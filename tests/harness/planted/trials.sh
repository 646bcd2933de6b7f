#!/bin/sh
# Usage: trials.sh BUILD OUT
#
# Measures how often the gate of configs/instructions.ini is right on a loaded machine. It compares
# fusion with itself TRIALS times, and TRIALS / 10 times for each phase with fusion-planted, which
# does 5% more work in that phase. The load is three sweeps for each core, and LOAD busy loops.
set -eu
build=$(realpath "$1")
here=$(realpath "$(dirname "$0")")
bench=$build/fusion-bench
shipped_gates=$here/../../../configs/instructions.ini
phases='parse prepare eliminate fixpoint check'
percent=5
trials=${TRIALS:-100}
planted_trials=$(((trials + 9) / 10))
cores=$(nproc)
sweeps_at_once=$((3 * cores))
busy_loops=${LOAD:-1}

mkdir -p "$2"
cd "$2"
rm -rf instruction-sweeps
mkdir instruction-sweeps
cd instruction-sweeps

cat >sweep.ini <<'END'
[experiment]
instructions = valgrind
jobs = 1
[variant F]
solver = ${SOLVER}
args = --mode F
END
printf '[gate]\ninstructions = 2%%\n' >total-only.ini

# Each line of the input is a sweep: its folder, its program, and the phase and turns to plant.
run_sweeps() {
  # shellcheck disable=SC2016
  xargs -L 1 -P "$sweeps_at_once" sh -c '
    SOLVER=$1/$4 PLANTED_PHASE=$5 PLANTED_TURNS=$6 \
      "$0" run sweep.ini --corpus "$2" --no-report --out "$3" 2>"$3.log" ||
      { cat "$3.log" >&2; exit 255; }
    cut -d " " -f 1 /proc/loadavg >>loads' "$bench" "$build" "$here"
}

# Usage: column NAME FOLDER... Prints that column of each sweep's one row, the least first.
column() {
  name=$1
  shift
  for folder; do
    awk -F, -v name="$name" 'NR == 1 { for (i = 1; i <= NF; i++) at[$i] = i; next }
                             { print $at[name] }' "$folder/results.csv"
  done | sort -n
}

# Usage: alarms CONFIG OLD NEW. Succeeds on a regression, and leaves the findings in a file.
alarms() {
  status=0
  "$bench" compare "$2" "$3" --config "$1" >findings || status=$?
  cat findings >>findings.log
  [ "$status" -le 1 ] || exit "$status"
  [ "$status" = 1 ]
}

# A loop ends when the file `loading` goes, when this script is killed, or after an hour.
start_load() {
  : >loading
  trap 'rm -f loading; wait' EXIT
  trap 'exit 130' HUP INT TERM
  for _ in $(seq "$busy_loops"); do
    # shellcheck disable=SC2016
    timeout 3600 sh -c 'while [ -e loading ] && kill -0 "$0" 2>/dev/null; do :; done' $$ &
  done
}

# Prints the sweeps to run. The size of the planted work follows from two measurements: what the
# phase costs, and what a turn of the loop costs.
list_sweeps() {
  with_turns=$(column parse_instructions calibration)
  without_turns=$(column parse_instructions same-0)
  turn_cost=$(((with_turns - without_turns + calibration_turns / 2) / calibration_turns))
  for phase in $phases; do
    phase_cost=$(column "${phase}_instructions" same-0)
    turns=$((phase_cost * percent / 100 / turn_cost))
    seq -f "$phase-%g fusion-planted $phase $turns" "$planted_trials"
  done
  seq -f 'same-%g fusion' "$trials"
}

report_false_alarms() {
  false_alarms=0
  for trial in $(seq "$trials"); do
    if alarms "$shipped_gates" "same-$((trial - 1))" "same-$trial"; then
      false_alarms=$((false_alarms + 1))
    fi
  done
  echo "A build against itself: $false_alarms alarms in $trials comparisons."
}

# Prints by how many percent the greatest of the sorted numbers on the input is above the least.
spread() {
  awk 'NR == 1 { least = $1 } END { printf "%.3f%%", 100 * ($1 / least - 1) }'
}

# Usage: rise COLUMN FOLDER. Prints how far it is above the first sweep of the plain build.
rise() {
  awk -v old="$(column "$1" same-0)" -v new="$(column "$1" "$2")" \
    'BEGIN { printf "%.2f%%", 100 * (new / old - 1) }'
}

# A rise counts as caught only if the finding names the phase that it was planted in.
report_phase() {
  counter=${1}_instructions
  caught=0
  caught_by_total=0
  for trial in $(seq "$planted_trials"); do
    if alarms "$shipped_gates" "same-$trial" "$1-$trial" && grep -q "^more $counter " findings; then
      caught=$((caught + 1))
    fi
    if alarms total-only.ini "same-$trial" "$1-$trial"; then
      caught_by_total=$((caught_by_total + 1))
    fi
  done
  echo "| $1 | $(column "$counter" same-0) | $(column "$counter" same-*/ | spread)" \
    "| $(rise "$counter" "$1-1") | $caught of $planted_trials" \
    "| $(rise instructions "$1-1") | $caught_by_total of $planted_trials |"
}

start_load
calibration_turns=100000
printf 'same-0 fusion\ncalibration fusion-planted parse %s\n' "$calibration_turns" | run_sweeps
list_sweeps >sweeps
run_sweeps <sweeps
rm loading
wait

echo "Cores: $cores. Sweeps at a time: $sweeps_at_once. Busy loops: $busy_loops."
echo "The load average, with anything else that ran: $(sort -n loads | head -n 1) to" \
  "$(sort -n loads | tail -n 1)."
report_false_alarms
echo "Over those runs, the greatest value is above the least by" \
  "$(column wall_s same-*/ | spread) in wall time, $(column cpu_s same-*/ | spread) in CPU time," \
  "and $(column instructions same-*/ | spread) in instructions."
echo "| phase | instructions | spread | planted rise | caught | rise of the total | caught by the total alone |"
for phase in $phases; do report_phase "$phase"; done
