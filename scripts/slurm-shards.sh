#!/bin/sh
# Submits an erm-solve command line to Slurm as a job array of N shards, and a job that merges them afterwards.
#
#   scripts/slurm-shards.sh 100 bin/erm-solve milp lower --preset paper --out runs/lower
#   scripts/slurm-shards.sh 8 bin/erm-solve lower --target 0.61 --out runs/lower.json
#
# Leave out --shard and --threads, and give milp a folder as --out, on a file system that the nodes share.
# Submit it again to resume. sbatch takes further options from SBATCH_PARTITION, SBATCH_TIMELIMIT and the like.
set -eu

case ${1-} in '' | 0* | *[!0-9]*) set -- ;; esac
if [ $# -lt 2 ]; then
  echo "usage: $0 N ERM-SOLVE-COMMAND..." >&2
  exit 2
fi

shards=$1
shift
array=$(sbatch --parsable --job-name=erm-shard --array="1-$shards" /dev/stdin "$shards" "$@" <<'JOB'
#!/bin/sh
shards=$1
shift
exec "$@" --shard "$SLURM_ARRAY_TASK_ID/$shards" --threads "${SLURM_CPUS_PER_TASK:-1}"
JOB
)

# Without --shard the command finds everything solved, and writes one certificate.
merge=$(sbatch --parsable --job-name=erm-merge --dependency="afterok:${array%%;*}" --kill-on-invalid-dep=yes \
  /dev/stdin "$@" <<'JOB'
#!/bin/sh
exec "$@" --threads 1
JOB
)
echo "submitted the shards as job $array, and their merge as job $merge"
