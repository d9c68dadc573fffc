# shellcheck shell=bash disable=SC2154
# Tries the mutants of listed/ROUTE.tsv. tests/mutants.sh sources this, in its copy of the checkout.
# All are compiled at once, each behind a switch, and the variable MUTANT turns one on.

# Prints "line, file, expression, replacement", longest first, so that an expression is wrapped before its parts.
listed_rows() {
  awk -F '\t' -v pattern="${2:-}" '!/^(#|$)/ && $0 ~ pattern { print length($2) "\t" NR "\t" $0 }' \
    "$root/tests/mutation/listed/$1.tsv" | sort -s -k1,1rn | cut -f 2-
}

# Sets $path and $found. A row names no folder and ignores spacing, so moving or rewrapping code leaves it valid.
locate() {
  local place=$1 name=$2 expression=$3 pattern text
  path=$(cd "$root" && find src -name "$name.cs" -not -path 'src/Solve/*' -not -path 'src/CurveInput/*')
  if [ ! -f "$root/$path" ]; then
    echo "$place: the checker must have exactly one file $name.cs" >&2
    return 1
  fi

  # shellcheck disable=SC2016
  pattern=$(sed -E 's/[][\\.*+?^$(){}|]/\\&/g; s/ +/[[:space:]]+/g; s/\\\(/&[[:space:]]*/g' <<<"$expression")
  text=$(<"$root/$path")
  if [[ $text =~ $pattern ]] && found=${BASH_REMATCH[0]} && [[ ! ${text#*"$found"} =~ $pattern ]]; then
    return 0
  fi

  echo "$place: $path must hold this exactly once: $expression" >&2
  return 1
}

# Names every row that no longer fits the source, without building anything.
find_stale() {
  local route line name old status=0
  for route in "$@"; do
    while IFS=$'\t' read -r line name old _; do
      locate "tests/mutation/listed/$route.tsv:$line" "$name" "$old" || status=1
    done < <(listed_rows "$route")
  done
  return $status
}

replace() {
  local text
  text=$(<"$copy/$1")
  printf '%s\n' "${text%%"$2"*}$3${text#*"$2"}" >"$copy/$1"
}

run_tests() {
  MUTANT=$1 timeout 300 dotnet "$copy/artifacts/bin/Mutation/release/Erm.Tests.dll" >"$copy/tests.log" 2>&1 </dev/null
}

try_listed() {
  local route=$1 filter=$2 line name old new status tried=0 killed=0
  find_stale "$route"
  cp -R "$root/src" "$copy"

  # A mark stands for the replacement at first, lest a later expression be found inside it.
  while IFS=$'\t' read -r line name old new; do
    locate "$line" "$name" "$old"
    replace "$path" "$found" "(Mutant.Number == $line ? (@$line@) : ($found))"
  done < <(listed_rows "$route" "$filter")
  while IFS=$'\t' read -r line name old new; do
    locate "$line" "$name" "$old"
    replace "$path" "@$line@" "$new"
  done < <(listed_rows "$route" "$filter")
  echo 'static class Mutant
    { public static readonly int Number = int.Parse(Environment.GetEnvironmentVariable("MUTANT")!); }' \
    >"$copy/src/Certificates/Mutant.cs"
  MUTATION_ROUTE=$route dotnet build --configuration Release --verbosity quiet \
    -p:RunAnalyzers=false -p:TreatWarningsAsErrors=false
  run_tests 0 || { cat "$copy/tests.log"; return 1; }

  while IFS=$'\t' read -r line name old new; do
    status=0
    run_tests "$line" || status=$?
    tried=$((tried + 1))

    # Only a failed test is a kill: not a crash of the runner, and not a time-out.
    if [ $status -ne 0 ] && grep -q '^failed ' "$copy/tests.log"; then
      killed=$((killed + 1))
    else
      echo "not killed (exit $status), $route.tsv:$line: $name: $old -> $new"
    fi
  done < <(listed_rows "$route" "$filter" | sort -n)
  echo "Listed mutants, $route: $killed of $tried killed."
  [ $tried -gt 0 ] && [ $killed -eq $tried ]
}
