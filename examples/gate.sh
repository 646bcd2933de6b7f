#!/bin/sh
# A regression gate for any solver that fusion-bench can run. docs/gating.md explains it.
#
# Usage: gate.sh check [COMMIT]   compare this build with the baseline, and with COMMIT's build
#        gate.sh renew            make this build's results the baseline
#        gate.sh record           add the results of the last check to the history
#        gate.sh mark COMMIT      measure a good commit, for bisect
#        gate.sh bisect           judge the current folder against that, for `git bisect run`
#
# It exits 0 if all is well, 1 on a regression or a fault, and 2 if it cannot tell.
#
# Keep this script in a folder at the top of your repository, such as ci/, with its settings in
# gate.conf beside it. Paths in the settings are relative to the top. The environment overrides
# them: GATE_CONFIG for config, GATE_OUT for out, and so on.
set -fu

PASSED=0 FAILED=1 TROUBLE=2
BISECT_SKIP=125 BISECT_ABORT=255
PUSH_ATTEMPTS=3

action=${1:-}
[ $# = 0 ] || shift

# `git bisect run` would take the usual status for a bad commit.
die() {
  printf 'gate.sh: %s\n' "$*" >&2
  [ "$action" != bisect ] || exit $BISECT_ABORT
  exit $TROUBLE
}

absolute() {
  case $1 in
  /*) printf '%s\n' "$1" ;;
  *) printf '%s\n' "$top/$1" ;;
  esac
}

read_settings() {
  config='' commit_config='' corpora='' build='' solver='' options=''
  bench=fusion-bench baseline=baseline out=out/gate remote=origin branch=gate-history
  # shellcheck source=/dev/null
  [ ! -f "$settings" ] || . "$settings"
  config=${GATE_CONFIG-$config}
  commit_config=${GATE_COMMIT_CONFIG-$commit_config}
  corpora=${GATE_CORPORA-$corpora}
  build=${GATE_BUILD-$build}
  solver=${GATE_SOLVER-$solver}
  options=${GATE_OPTIONS-$options}
  bench=${GATE_BENCH-$bench}
  baseline=${GATE_BASELINE-$baseline}
  out=${GATE_OUT-$out}
  remote=${GATE_REMOTE-$remote}
  branch=${GATE_BRANCH-$branch}
  : "${commit_config:=$config}"
}

# A corpus is written FOLDER or NAME=FOLDER.
name_of() { basename -- "${1%%=*}"; }
folder_of() { printf '%s\n' "${1#*=}"; }

check_settings() {
  [ -n "$config" ] || die "$settings: set config, the config of fusion-bench"
  [ -n "$corpora" ] || die "$settings: set corpora, the folders of inputs"
  [ -n "$solver" ] || die "$settings: set solver, the program that the build makes"
  [ -n "$baseline" ] || die "$settings: baseline is empty"
  [ -n "$out" ] || die "$settings: out is empty"
  taken=' summary commits history '
  for corpus in $corpora; do
    name=$(name_of "$corpus")
    [ -d "$(folder_of "$corpus")" ] || die "corpora: there is no folder $(folder_of "$corpus")"
    case $name in
    '' | .* | *[!A-Za-z0-9._-]*)
      die "corpora: '$name' is no plain name; write NAME=$(folder_of "$corpus")"
      ;;
    esac
    case $taken in
    *" $name "*) die "corpora: the name $name is taken; write NAME=$(folder_of "$corpus")" ;;
    esac
    taken="$taken$name "
  done
  mkdir -p -- "$out" || die "cannot make $out"
  if [ -d "$baseline" ] && [ "$(cd -- "$baseline" && pwd -P)" = "$(cd -- "$out" && pwd -P)" ]; then
    die "out and baseline are the same folder, $out"
  fi
}

# If both sides ran one program, every comparison would pass.
check_commits_can_differ() {
  case $solver in
  /* | ../*) die "solver: to compare two commits, it must be a path inside the checkout" ;;
  esac
  case $baseline in
  /*) die "baseline: to compare two commits, it must be a path inside the checkout" ;;
  esac
  grep -v '^[[:space:]]*[;#]' "$commit_config" | grep -q '[$]{SOLVER[:}]' ||
    die "$commit_config: to compare two commits, the command must name its program as \${SOLVER}"
}

# Usage: build_in CHECKOUT. Builds the solver there, and makes it the one that sweeps run.
build_in() {
  case $solver in
  /*) export SOLVER="$solver" ;;
  *) export SOLVER="$1/$solver" ;;
  esac
  (cd -- "$1" && sh -ec "$build") && [ -f "$SOLVER" ]
}

# Usage: sweep CONFIG CORPUS FOLDER [OPTION...]. It never resumes, since a rebuilt solver may differ
# only in a library, which fusion-bench would not notice.
sweep() {
  sweep_config=$1 sweep_corpus=$(folder_of "$2") sweep_folder=$3
  shift 3
  rm -f -- "$sweep_folder/results.csv" "$sweep_folder/sweep.json"
  eval "set -- \"\$@\" $options"
  "$bench" run "$sweep_config" --corpus "$sweep_corpus" --out "$sweep_folder" --no-report "$@"
}

# A baseline goes from machine to machine, and a count of instructions does not.
sweep_for_baseline() {
  sweep "$config" "$1" "$out/$(name_of "$1")" --instructions no
}

# Usage: measure_commit COMMIT. Builds it in a checkout of its own, and sweeps today's corpora with
# it into $out/commits/old. Its crashes and wrong answers are part of the result.
measure_commit() (
  rm -rf -- "$out/commits/old"
  temporary=$(mktemp -d) || exit
  checkout=$temporary/checkout
  trap 'rm -rf -- "$temporary"; git worktree prune' EXIT
  trap 'exit $TROUBLE' HUP INT TERM
  git worktree add --quiet --detach "$checkout" "$1" || exit
  [ ! -f "$checkout/.gitmodules" ] || git -C "$checkout" submodule update --init --recursive || exit
  build_in "$checkout" || exit
  for corpus in $corpora; do
    sweep "$commit_config" "$corpus" "$out/commits/old/$(name_of "$corpus")"
    [ $? -le $FAILED ] || exit $TROUBLE
  done
)

# `safe` against an exact `unsafe`, on a file whose truth the corpus does not state.
has_contradiction() {
  printf '%s\n' "$1" | grep -q '^contradiction  '
}

worsen_status() {
  [ "$1" -le "$status" ] || status=$1
  [ "$status" -le $TROUBLE ] || status=$TROUBLE
}

# Each of these writes to the terminal and to the summary.
heading() {
  printf '\n%s:\n' "$*"
  printf '\n# %s\n\n' "$*" >>"$out/summary.md"
}

remark() {
  printf '%s\n' "$*"
  printf '\n%s\n' "$*" >>"$out/summary.md"
}

# Usage: compare OLD NEW STEM. Writes STEM.md, .xml and .html, and sets $findings and $compared.
compare() {
  findings=$("$bench" compare "$1" "$2" --markdown "$3.md" --junit "$3.xml" --html "$3.html")
  compared=$?
  printf '%s\n' "$findings"
  if [ $compared -le $FAILED ]; then
    cat -- "$3.md" >>"$out/summary.md"
  else
    remark "**The results could not be compared.** The log says why."
  fi
}

# Usage: judge_sweep STATUS. Fails if the sweep left nothing to compare.
judge_sweep() {
  worsen_status "$1"
  if [ "$1" = $FAILED ]; then
    remark "**The sweep has a fault, such as a crash or a wrong answer.** No baseline excuses that."
  elif [ "$1" != $PASSED ]; then
    remark "**The sweep did not run to its end.** The log says why."
    return 1
  fi
}

check_against_baseline() {
  name=$(name_of "$1")
  heading "$(folder_of "$1") against $baseline/$name"
  sweep_for_baseline "$1"
  judge_sweep $? || return
  if [ ! -f "$baseline/$name/results.csv" ]; then
    remark "**This corpus has no baseline.** Make one with \`gate.sh renew\`, and commit it."
    worsen_status $TROUBLE
    return
  fi
  compare "$baseline/$name" "$out/$name" "$out/$name"
  worsen_status $compared
}

# Usage: is_renewed NAME. Whether that baseline is another than it was at the commit $base.
is_renewed() {
  before=$(git rev-parse --quiet --verify "$base:./$baseline/$1/results.csv")
  [ -f "$baseline/$1/results.csv" ] && [ "$(git hash-object "$baseline/$1/results.csv")" != "$before" ]
}

# Renewing the baseline is how an author says that a change is meant. Its findings are still shown.
check_against_commit() {
  name=$(name_of "$1")
  heading "$(folder_of "$1") against commit $(git rev-parse --short "$base")"
  sweep "$commit_config" "$1" "$out/commits/new/$name"
  judge_sweep $? || return
  compare "$out/commits/old/$name" "$out/commits/new/$name" "$out/commits/$name"
  if [ $compared = $FAILED ] && is_renewed "$name" && ! has_contradiction "$findings"; then
    remark "**Accepted,** since this change renews the baseline of $name."
    rm -- "$out/commits/$name.xml" # a CI server would show its findings as failed tests
  else
    worsen_status $compared
  fi
}

# A commit that cannot be measured must not block the change that mends it.
check_against_base() {
  if measure_commit "$base"; then
    for corpus in $corpora; do check_against_commit "$corpus"; done
  else
    heading "Commit $(git rev-parse --short "$base")"
    remark "**Not compared:** it does not build, or does not run under this config."
  fi
}

# What an earlier check left must not pass for this one's.
forget_last_check() {
  rm -rf -- "$out/commits" "$out/summary.md"
  for corpus in $corpora; do
    stem=$out/$(name_of "$corpus")
    rm -f -- "$stem.md" "$stem.xml" "$stem.html" "$stem/results.csv" "$stem/sweep.json"
  done
}

check() {
  base=''
  if [ -n "${1:-}" ]; then
    check_commits_can_differ
    base=$(git merge-base HEAD "$1") || die "$1: no such commit, or the clone is too shallow"
  fi
  forget_last_check
  status=$PASSED
  if build_in "$top"; then
    for corpus in $corpora; do check_against_baseline "$corpus"; done
    [ -z "$base" ] || check_against_base
  else
    heading "The build"
    remark "**It failed, or did not make $solver.**"
    status=$TROUBLE
  fi
  heading "All corpora"
  if [ "$status" = $PASSED ]; then remark "The gate passes."; else remark "The gate fails."; fi
  [ -z "${GITHUB_STEP_SUMMARY:-}" ] || cat -- "$out/summary.md" >>"$GITHUB_STEP_SUMMARY"
  exit "$status"
}

refuse_renewal() {
  printf 'gate.sh: %s is as it was: %s\n' "$baseline" "$2" >&2
  exit "$1"
}

# Either every corpus is renewed, or none is.
renew() {
  build_in "$top" || die "the build failed, or did not make $solver"
  for corpus in $corpora; do
    name=$(name_of "$corpus")
    sweep_for_baseline "$corpus"
    case $? in
    "$PASSED") ;;
    "$FAILED") refuse_renewal $FAILED "$name has a fault, such as a crash or a wrong answer" ;;
    *) refuse_renewal $TROUBLE "the sweep of $name did not run to its end" ;;
    esac
    [ -f "$baseline/$name/results.csv" ] || continue
    findings=$("$bench" compare "$baseline/$name" "$out/$name")
    printf '%s, against the baseline so far:\n%s\n' "$name" "$findings"
    if has_contradiction "$findings"; then
      refuse_renewal $FAILED "$name contradicts it. State the truth in the corpus's corpus.csv"
    fi
  done
  for corpus in $corpora; do
    name=$(name_of "$corpus")
    mkdir -p -- "$baseline/$name" || die "cannot make $baseline/$name"
    cp -- "$out/$name/results.csv" "$out/$name/sweep.json" "$baseline/$name/" ||
      die "cannot write to $baseline/$name"
  done
  printf 'Renewed %s\n' "$baseline"
}

# Runs git on the folder $history, with an index of its own, so that the checkout is left alone.
history_git() (
  GIT_DIR=$(git rev-parse --absolute-git-dir)
  export GIT_DIR GIT_WORK_TREE="$history" GIT_INDEX_FILE="$history.index"
  cd -- "$history" && git -c user.name=gate.sh -c user.email=gate.sh@invalid "$@"
)

# Fills $history from the branch, and sets $parent to its tip, or to nothing if it is new.
fetch_history() {
  rm -rf -- "$history" "$history.index"
  mkdir -p -- "$history"
  parent=$(git ls-remote "$remote" "refs/heads/$branch") || die "cannot reach $remote"
  [ -n "$parent" ] || return 0
  git fetch --quiet "$remote" "refs/heads/$branch" || die "cannot fetch $branch from $remote"
  parent=$(git rev-parse FETCH_HEAD)
  history_git read-tree --reset -u "$parent" || die "cannot read $branch"
}

push_history() {
  history_git add --all --force . || die "cannot store the history"
  tree=$(history_git write-tree) || die "cannot store the history"
  tip=$(history_git commit-tree ${parent:+-p "$parent"} -m "Record $(git rev-parse HEAD)" "$tree") ||
    die "cannot store the history"
  rm -- "$history.index"
  git push --quiet "$remote" "$tip:refs/heads/$branch"
}

# The history is a branch with a file for each corpus. If another run pushes to it first, this one
# starts again from the new tip.
record() {
  history=$(absolute "$out/history")
  attempt=1
  while :; do
    fetch_history
    for corpus in $corpora; do
      name=$(name_of "$corpus")
      "$bench" history "$out/$name" "$history/$name.jsonl" ||
        die "nothing is recorded: the last check left no whole sweep of $name"
    done
    push_history && break
    [ $attempt -lt $PUSH_ATTEMPTS ] || die "cannot push $branch to $remote"
    attempt=$((attempt + 1))
  done
  for corpus in $corpora; do
    name=$(name_of "$corpus")
    "$bench" trend "$history/$name.jsonl" --out "$history/$name" || die "cannot draw the trend"
  done
}

mark() {
  check_commits_can_differ
  if ! measure_commit "$1"; then
    rm -rf -- "$out/commits/old"
    die "$1 does not build, or does not run under $commit_config"
  fi
}

# The config, the corpora and this script stay as they are in $top while another checkout moves.
bisect() {
  [ "$started_in" != "$top" ] || die "bisect in another checkout: git worktree add --detach ../bisect"
  [ -d "$out/commits/old" ] || die "there is no good commit to compare with: run gate.sh mark COMMIT"
  build_in "$started_in" || exit $BISECT_SKIP
  for corpus in $corpora; do
    name=$(name_of "$corpus")
    sweep "$commit_config" "$corpus" "$out/commits/new/$name"
    [ $? -le $FAILED ] || exit $BISECT_SKIP
    "$bench" compare "$out/commits/old/$name" "$out/commits/new/$name"
    case $? in
    "$PASSED") ;;
    "$FAILED") exit $FAILED ;;
    *) die "the results of $name could not be compared" ;;
    esac
  done
}

case $action:$# in
check:[01] | renew:0 | record:0 | mark:1 | bisect:0) ;;
*) die "usage: gate.sh check [COMMIT] | renew | record | mark COMMIT | bisect" ;;
esac

unset CDPATH
started_in=$(pwd -P)
settings=$(cd -- "$(dirname -- "$0")" && pwd -P)/gate.conf
cd -- "${settings%/*}/.." || die "cannot enter the folder above $0"
top=$(pwd -P)
read_settings
check_settings
case $action in
check) check "$@" ;;
renew) renew ;;
record) record ;;
mark) mark "$1" ;;
bisect) bisect ;;
esac
