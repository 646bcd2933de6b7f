#!/bin/sh
# Usage: slurm.sh BUILD
#
# Starts a private one-node Slurm on the loopback address, submits a sweep to it, and checks that
# the merged rows are those of a local sweep, times aside. It runs as the calling user, and stops
# the daemons again.
set -eu

# With NoInAddrAny the daemons listen only on the address of the host's name, so that must be a
# loopback address. Where it is not, root gives the test a host name of its own.
address=$(getent ahostsv4 "$(uname -n)" | awk 'NR == 1 { print $1 }')
case $address in
127.*) ;;
*)
  if [ "$(uname -n)" != localhost ] && unshare --uts true 2>/dev/null; then
    exec unshare --uts sh -c 'hostname localhost && exec sh "$@"' sh "$0" "$@"
  fi
  echo "The name $(uname -n) is not a loopback address here. Run this test as root." >&2
  exit 1
  ;;
esac

bench=$(realpath "$1")/fusion-bench
corpus=$(realpath "${CORPUS:-corpora/examples}")
port=${SLURM_TEST_PORT:-26817}
host=$(uname -n | cut -d. -f1)
user=$(id -un)
work=$(mktemp -d)
daemons=
PATH=$PATH:/usr/sbin
export SLURM_CONF="$work/slurm.conf"

finish() {
  status=$?
  for daemon in $daemons; do
    kill "$daemon" 2>/dev/null || true
    wait "$daemon" 2>/dev/null || true
  done
  if [ "$status" = 0 ]; then
    echo "slurm: 3 passed, 0 failed"
  else
    tail -n 20 "$work"/*.log "$work"/*/shards/*.log >&2 || true
    echo "The Slurm test failed." >&2
  fi
  rm -rf "$work"
}
trap finish EXIT
trap 'exit 130' INT TERM

start() {
  "$@" >"$work/$1.log" 2>&1 &
  daemons="$! $daemons"
}

await() {
  for _ in $(seq 150); do
    if "$@" 2>/dev/null; then return; fi
    sleep 0.2
  done
  echo "Gave up waiting for: $*" >&2
  return 1
}

node_is_idle() { [ "$(sinfo --noheader --format=%t)" = idle ]; }

# The rows without the columns that are measured. Those come before any cell with a comma in it.
rows() {
  awk -F, -v OFS=, 'NR == 1 { for (i = 1; i <= NF; i++) measured[i] = $i ~ /_s$|^peak_rss_kb$/ }
                    { for (i = 1; i <= NF; i++) if (measured[i]) $i = ""; print }' "$1/results.csv"
}

chmod 755 "$work"
mkdir "$work/state" "$work/spool"
(umask 077 && head -c 1024 /dev/urandom >"$work/munge.key")
cat >"$SLURM_CONF" <<END
ClusterName=fusion-test
SlurmctldHost=$host($address)
SlurmctldPort=$port
SlurmdPort=$((port + 1))
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=$user
SlurmdUser=$user
AuthType=auth/munge
AuthInfo=socket=$work/munge.socket
StateSaveLocation=$work/state
SlurmdSpoolDir=$work/spool
SlurmctldPidFile=$work/slurmctld.pid
SlurmdPidFile=$work/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
ReturnToService=2
NodeName=node NodeHostname=$host NodeAddr=$address CPUs=2 RealMemory=16384
PartitionName=test Nodes=node Default=YES State=UP
END

start munged --foreground --force --key-file="$work/munge.key" --socket="$work/munge.socket" \
  --pid-file="$work/munged.pid" --seed-file="$work/munged.seed"
await test -S "$work/munge.socket"
start slurmctld -D
start slurmd -D -N node
await node_is_idle

cluster="$work/on the 'cluster'"
submit() {
  "$bench" submit configs/table.ini --corpus "$corpus" --out "$cluster" --shards 3 --no-report \
    --sbatch=--time=10
}
"$bench" run configs/table.ini --corpus "$corpus" --out "$work/local" --no-report 2>"$work/local.log"
submit

echo "Every shard has rows:"
for shard in 1 2 3; do [ "$(wc -l <"$cluster/shards/$shard/results.csv")" -gt 1 ]; done

echo "The merged rows are those of a local sweep:"
rows "$work/local" >"$work/local.rows"
rows "$cluster" | diff "$work/local.rows" -

echo "Submitting again repeats no run:"
cp "$cluster/results.csv" "$work/first.csv"
submit
cmp "$work/first.csv" "$cluster/results.csv"
