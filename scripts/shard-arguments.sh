# shellcheck shell=sh
# What both recipes for shards ask of their arguments, before anything is run.

refuse() {
  echo "error: $1" >&2
  echo "usage: $0 N ERM-SOLVE-COMMAND... --out PATH" >&2
  exit 2
}

require_tool() {
  command -v "$1" >/dev/null || refuse "$2 is not installed"
}

require_shardable() {
  case ${1-} in '' | 0* | *[!0-9]* | ??????????*) refuse "N must be a number of shards, from 1 to 999999999" ;; esac
  [ $# -ge 2 ] || refuse "the command is missing"
  shift

  out='' previous='' is_milp=false
  for word; do
    if [ "$previous" = --out ]; then
      case $word in --*) refuse "--out lacks its value" ;; esac
      out=$word
    else
      case $word in
        milp) is_milp=true ;;
        --out[=:]*) out=${word#--out?} ;;
        --shard | --shard[=:]* | --threads | --threads[=:]*) refuse "leave out ${word%%[=:]*}, which is set here" ;;
        --k | --k[=:]* | --mps | --mps[=:]*) refuse "${word%%[=:]*} is for one instance, which cannot be sharded" ;;
      esac
    fi
    previous=$word
  done

  [ -n "$out" ] || refuse "the command needs --out, or nothing that the shards solve is kept"
  case $is_milp:$out in
    true:*.[jJ][sS][oO][nN]) [ -d "$out" ] || refuse "give milp a folder as --out, since each shard writes a file" ;;
  esac
}
