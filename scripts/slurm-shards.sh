#!/bin/sh
# Submits an erm-solve command line to Slurm as a job array of N shards, and a job that joins them afterwards.
#
#   scripts/slurm-shards.sh 100 bin/erm-solve milp lower --preset paper --out runs/lower
#   scripts/slurm-shards.sh 8 bin/erm-solve lower --target 0.61 --out runs/lower.json
#
# Leave out --shard and --threads, and give milp a folder as --out, on a file system that the nodes share.
# Submit it again to resume. sbatch takes further options from SBATCH_PARTITION, SBATCH_TIMELIMIT and the like.
set -eu

# shellcheck source=/dev/null
. "$(dirname "$(readlink -f "$0")")/shard-arguments.sh"
require_shardable "$@"
require_tool sbatch "Slurm's sbatch"
shards=$1
shift

# An array's indices must be below MaxArraySize, and ours start at 1. If scontrol cannot say, sbatch decides.
limit=$(scontrol show config 2>/dev/null | sed -n 's/^MaxArraySize *= *\([0-9][0-9]*\).*/\1/p')
if [ -n "$limit" ] && [ "$shards" -ge "$limit" ]; then
  [ "$limit" -gt 1 ] || refuse "this cluster's MaxArraySize is $limit, which allows no job array"
  refuse "this cluster's MaxArraySize is $limit, so ask for at most $((limit - 1)) shards, not $shards"
fi

array=$(sbatch --parsable --job-name=erm-shard --array="1-$shards" /dev/stdin "$shards" "$@" <<'JOB'
#!/bin/sh
shards=$1
shift
exec "$@" --shard "$SLURM_ARRAY_TASK_ID/$shards" --threads "${SLURM_CPUS_PER_TASK:-1}"
JOB
) || {
  status=$?
  echo "error: sbatch refused an array of $shards shards; is that below MaxArraySize, and your limit on jobs?" >&2
  exit "$status"
}

# Without --shard the command finds everything solved, and writes one certificate.
merge=$(sbatch --parsable --job-name=erm-merge --dependency="afterok:${array%%;*}" --kill-on-invalid-dep=yes \
  /dev/stdin "$@" <<'JOB'
#!/bin/sh
exec "$@" --threads 1
JOB
)
echo "submitted the shards as job $array, and their merge as job $merge"
