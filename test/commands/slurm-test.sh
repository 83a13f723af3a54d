#!/usr/bin/env bash
# A sweep through a real Slurm, which this test starts on loopback, gives what a local one gives.
# shellcheck source=test/commands/common.sh
source "$(dirname "$0")/common.sh"

PATH=$PATH:/usr/sbin
for program in munged slurmctld slurmd sbatch; do
  command -v $program >/dev/null || skip "needs munge, slurmctld, slurmd and slurm-client"
done

# Nothing may lead the clients to another cluster.
unset "${!SLURM_@}" "${!SBATCH_@}" "${!SQUEUE_@}" "${!SCANCEL_@}" "${!SCONTROL_@}"
export SLURM_CONF=$scratch/slurm.conf
started=()
stop() {
  kill "${started[@]}" 2>/dev/null || true
  wait
  rm -rf "$scratch"
}
trap stop EXIT

# await WHAT COMMAND...: until the command succeeds, for a minute at most.
await() {
  local what=$1 try
  shift
  for ((try = 0; try < 300; try++)); do
    "$@" &>/dev/null && return
    sleep 0.2
  done
  fail "no $what: $(tail -n 5 ./*.log)"
}

# Two ports that are free, below those that the kernel hands out.
until port=$((20000 + RANDOM % 10000)) &&
  ! grep -qs -e "$(printf ':%04X ' $port)" -e "$(printf ':%04X ' $((port + 1)))" /proc/net/tcp{,6}; do
  :
done
mkdir state spool
cat >"$SLURM_CONF" <<CONF
ClusterName=test
SlurmctldHost=localhost(127.0.0.1)
SlurmctldPort=$port
SlurmdPort=$((port + 1))
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=$(id -un)
SlurmdUser=$(id -un)
AuthInfo=socket=$scratch/munge.socket
StateSaveLocation=$scratch/state
SlurmdSpoolDir=$scratch/spool
SlurmctldPidFile=$scratch/slurmctld.pid
SlurmdPidFile=$scratch/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1,sched_min_interval=0
SlurmdParameters=config_overrides
MaxArraySize=3
NodeName=node NodeHostname=localhost NodeAddr=127.0.0.1 CPUs=3
PartitionName=short Nodes=node Default=YES
CONF
(umask 077 && head -c 128 /dev/urandom >munge.key)
munged --foreground --force --key-file=munge.key --socket="$scratch/munge.socket" \
  --pid-file=munge.pid --seed-file=munge.seed &>munged.log &
started+=($!)
await "munge socket" test -S munge.socket
slurmctld -D &>slurmctld.log &
started+=($!)
slurmd -D -N node &>slurmd.log &
started+=($!)
is_idle() { [[ $(sinfo --noheader --format=%t) == idle ]]; }
has_tasks() { [[ $(squeue --noheader --array | wc -l) == "$1" ]]; }
await "idle node" is_idle

key=465b5ce8b199b49faa5f0a2ee238a6bc
printf 'imsi,k,opc\n001010000000001,%s,%s\n' $key $key >cards.csv
study=(--protocol=all '--loss=0.1,0.3' --subscribers=cards.csv "--hnKey=$key$key" --runs=2 --plot=false)
slurm=("${study[@]}" --engine=slurm --taskTime=0)
aka-sweep "${study[@]}" --out=local

expect_same() {
  cmp local/runs.csv "$1/runs.csv" && cmp local/summary.csv "$1/summary.csv"
}

# These would hide every job from squeue. Only the sweeps get them.
against=(env SQUEUE_STATES=FAILED SQUEUE_PARTITION=other SQUEUE_USERS=nobody SQUEUE_FORMAT2=name)

# One task is cancelled while the sweep waits. The same command then makes only its runs.
out=$(
  cat <<'TEXT'
it's `touch ran` $(touch ran) 5%a "here"
TEXT
)
"${against[@]}" aka-sweep "${slurm[@]}" --sbatch='--hold --comment="two words"' --out="$out" 2>messages &
sweep=$!
started+=("$sweep")
await "array of MaxArraySize tasks" has_tasks 3
job=$(squeue --noheader --format=%F)
expect_equal "the option passed through" "$(squeue --noheader --format=%k)" "two words"
scancel "${job}_1"
scontrol release "${job}_0,${job}_2"
status=0
wait $sweep || status=$?
unset 'started[-1]'
expect_equal "the status after a cancelled task" $status 1
lost=$(grep -c "cancelled.*to repeat it" messages)
((lost > 0 && lost < 16)) || fail "$lost runs were lost: $(<messages)"
[[ -e $out/store/slurm/task-0.log ]] || fail "the task's log is not in the folder"
aka-sweep "${slurm[@]}" --out="$out" 2>messages
grep -q " $lost runs in" messages || fail "other runs than the lost were submitted: $(<messages)"
expect_same "$out"
expect_equal "the files made by the text" "$(find . -name ran)" ""

# With a backslash in the path, Slurm replaces no % in the name of a log.
"${against[@]}" aka-sweep "${slurm[@]}" --out='back\slash 5%a' 2>/dev/null
expect_same 'back\slash 5%a'
expect_equal "the logs" "$(find back*/store/slurm -name '*.log' -printf '%f\n' | sort | xargs)" \
  "slurm.log task-0.log task-1.log task-2.log"

# Detached, from a program with a protocol of its own, and with runs so small that they share one task.
aka-own-protocol sweep "${study[@]}" --out=local
expect_equal "the added protocol's runs" "$(grep -c ^5g-aka-dh, local/runs.csv)" 4
detached=("${against[@]}" aka-own-protocol sweep "${study[@]}" --engine=slurm --detach --sbatch=--hold --out=detached)
expect_equal "the output on submitting" "$("${detached[@]}")" ""
expect_equal "the output while queued" "$("${detached[@]}")" ""
has_tasks 1 || fail "the queue holds: $(squeue --array)"
expect_refusal "in use by a Slurm job" "${against[@]}" aka-sweep "${study[@]}" --out=detached
expect_refusal "another study" "${detached[@]}" --radioDelay=1ms
scontrol release "$(squeue --noheader --format=%F)"
await "empty queue" has_tasks 0
expect_equal "the output on collecting" "$("${detached[@]}")" detached/summary.csv
expect_same detached
if grep -rq $key detached; then fail "a key was stored"; fi

# A detached job that was cancelled is reported, and not submitted again and again.
cancelled=(aka-sweep "${slurm[@]}" --detach --sbatch=--hold --out=cancelled)
"${cancelled[@]}"
scancel "$(squeue --noheader --format=%F)"
await "empty queue" has_tasks 0
status=0
"${cancelled[@]}" 2>messages || status=$?
expect_equal "the status after a cancelled job" $status 1
expect_equal "the runs that it lost" "$(wc -l <cancelled/missing.txt)" 16

status=0
aka-sweep "${slurm[@]}" --sbatch=--partition=absent --out=refused 2>messages || status=$?
expect_equal "the status when sbatch refuses" $status 1
grep -q "sbatch failed.*partition" messages || fail "the refusal was reported as: $(<messages)"
