#!/bin/sh
# Runs an erm-solve command line as N shards under GNU parallel, one core each, and then merges them.
#
#   scripts/parallel-shards.sh 8 bin/erm-solve milp lower --n 12 --peaks 100 --out runs/lower
#   scripts/parallel-shards.sh 8 bin/erm-solve lower --target 0.61 --out runs/lower.json
#
# Leave out --shard and --threads, and give milp a folder as --out. Run it again to resume.
# GNU parallel takes further options from $PARALLEL, such as --jobs 4.
set -eu

case ${1-} in '' | 0* | *[!0-9]*) set -- ;; esac
if [ $# -lt 2 ]; then
  echo "usage: $0 N ERM-SOLVE-COMMAND..." >&2
  exit 2
fi

shards=$1
shift
seq "$shards" | parallel --quote --line-buffer --halt soon,fail=1 -I '{shard}' "$@" --shard "{shard}/$shards" --threads 1

# Without --shard the command finds everything solved, and writes one certificate.
exec "$@"
