#!/bin/sh
# Runs an erm-solve command line as N shards under GNU parallel, one core each, and then joins them.
#
#   scripts/parallel-shards.sh 8 bin/erm-solve milp lower --n 12 --peaks 100 --out runs/lower
#   scripts/parallel-shards.sh 8 bin/erm-solve lower --target 0.61 --out runs/lower.json
#
# Leave out --shard and --threads, and give milp a folder as --out. Run it again to resume.
# GNU parallel takes further options from $PARALLEL, such as --jobs 4.
set -eu

# shellcheck source=/dev/null
. "$(dirname "$(readlink -f "$0")")/shard-arguments.sh"
require_shardable "$@"
require_tool parallel "GNU parallel"
shards=$1
shift

# GNU parallel would expand {}, {#} or {= =} in a word of its command, so the words reach the shards in variables.
words='' count=0
for word; do
  count=$((count + 1))
  export "ERM_WORD_$count=$word"
  words=$(printf '%s "$%s"' "$words" "ERM_WORD_$count")
done

seq -f "%.0f/$shards" "$shards" |
  parallel --quote --line-buffer --halt soon,fail=1 sh -c "exec $words --shard \$1 --threads 1" sh

# Without --shard the command finds everything solved, and writes one certificate.
exec "$@"
