#!/usr/bin/env bash
# Runs examples/slurm.sh on a one-node Slurm cluster, stops two of its tasks midway, submits them again, and then merges
# and rechecks. It is not part of CI. It needs root and Debian's packages slurmctld, slurmd, slurm-client, munge and
# iproute2. It checks the program given as its argument, or else builds this checkout's.
#
# The cluster has its configuration, state and key in a temporary folder. It lives in namespaces of its own, so its only
# network is a loopback, and the kernel ends every daemon when this script ends.
set -euo pipefail
checkout=$(cd "$(dirname "$0")/.." && pwd)

fail() {
  echo "check-slurm: $*" >&2
  exit 1
}

# Waits up to two minutes for a command to succeed.
await() {
  local deadline=$((SECONDS + 120))
  until "$@"; do
    ((SECONDS < deadline)) || fail "gave up waiting for: $*"
    sleep 0.05
  done
}

node_is_idle() { [ "$(sinfo --noheader --format=%T 2>/dev/null)" = idle ]; }
queue_is_empty() { [ -z "$(squeue --noheader)" ]; }

start_cluster() {
  hostname localhost
  ip link set lo up
  # Slurm resolves names only for kinds of address that the machine has, and the C library does not count 127.0.0.1.
  ip address add 127.0.0.2/8 dev lo

  mkdir cluster cluster/state cluster/spool
  local home=$PWD/cluster
  export SLURM_CONF=$home/slurm.conf
  cat >"$SLURM_CONF" <<EOF
ClusterName=check
SlurmctldHost=localhost(127.0.0.1)
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
AuthInfo=socket=$home/munge.socket
StateSaveLocation=$home/state
SlurmdSpoolDir=$home/spool
SlurmctldPidFile=$home/slurmctld.pid
SlurmdPidFile=$home/slurmd.pid
ProctrackType=proctrack/linuxproc
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
MailProg=/bin/true
NodeName=localhost NodeAddr=127.0.0.1 CPUs=2
PartitionName=all Nodes=localhost Default=YES
EOF
  mungekey --create --keyfile "$home/munge.key"
  munged --foreground --key-file "$home/munge.key" --socket "$home/munge.socket" \
    --pid-file "$home/munged.pid" --seed-file "$home/munged.seed" 2>cluster/munged.log &
  await test -S "$home/munge.socket"
  slurmctld -D 2>cluster/slurmctld.log &
  slurmd -D 2>cluster/slurmd.log &
  await node_is_idle

  ss --no-header --listening --numeric --tcp --udp | awk '{ print $5 }' >listening
  echo "$(sinfo --version) listens on: $(xargs <listening)"
  [ -s listening ] && ! grep -qv '^127\.0\.0\.1:' listening || fail "the daemons must listen on 127.0.0.1 alone"
}

run_example() {
  local job
  job=$(sbatch --parsable examples/slurm.sh)

  # A cancelled task saves its state and writes an unfinished shard. A killed one leaves only its last checkpoint.
  # Slurm takes a request for KILL as a cancellation, so the kill is a signal that the tool does not handle.
  await test -e state-2.json
  scancel "${job}_2"
  await test -e state-4.json
  scancel --batch --signal=USR1 "${job}_4"
  await queue_is_empty
  grep -q '"finished": false' shard-2.json || fail "task 2 was not cancelled midway"
  [ ! -e shard-4.json ] || fail "task 4 was not killed midway"
  ! spannerverify merge shard-*.json || fail "a merge must not succeed while shards are unfinished"

  sbatch --wait --array=2,4 examples/slurm.sh
  grep --no-filename '^Wrote' slurm-*.out
  spannerverify merge shard-*.json --certificate whole.json 2>&1 | tee merge.out
  ! grep 'second search' slurm-*.out merge.out || fail "the proof must be the shards' own"
  du --bytes whole.json*
  spannerverify recheck whole.json --graph examples/backbone.gml
  echo "The Slurm example was merged and rechecked."
}

if [ "${1:-}" = --inside ]; then
  trap '[ $? -eq 0 ] || tail -n 20 cluster/*.log slurm-*.out >&2' EXIT
  start_cluster
  run_example
  scontrol shutdown
  exit
fi

[ "$(id -u)" -eq 0 ] || fail "slurmd needs root"
for program in slurmctld slurmd sbatch munged ip ss unshare; do
  type -P $program >/dev/null || fail "$program is missing; install slurmctld, slurmd, slurm-client, munge and iproute2"
done
[ $# -gt 0 ] || dotnet build "$checkout/src/Cli" --configuration Release --verbosity quiet
tool=$(realpath -e "${1:-$checkout/src/Cli/bin/Release/net10.0/spannerverify}")
export DOTNET_ROOT="${DOTNET_ROOT:-$(dirname "$(readlink -f "$(type -P dotnet)")")}"

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
# munged wants everyone to be able to reach its socket.
chmod 755 "$work"
cd "$work"
mkdir bin
ln -s "$tool" bin/spannerverify
ln -s "$checkout/examples" examples
PATH=$work/bin:$PATH unshare --net --uts --pid --mount-proc --kill-child bash "$checkout/scripts/check-slurm.sh" --inside
