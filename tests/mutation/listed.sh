# Tries the mutants of listed.tsv. tests/mutants.sh sources this, in its copy of the checkout.
# All are compiled at once, each behind a switch, and the variable MUTANT turns one on.

# Prints "number, file, expression, replacement", longest first, so that an expression is wrapped before its parts.
listed_rows() {
  awk -F '\t' -v pattern="$1" '!/^(#|$)/ && $0 ~ pattern { print length($2) "\t" NR "\t" $0 }' listed.tsv |
    sort -s -k1,1rn | cut -f 2-
}

# A mark stands for the replacement at first, lest a later expression be found inside it.
switch_in() {
  local number=$1 file=$2 old=$3 original
  original=$(<"$root/src/$file")
  if [[ $original != *"$old"* || $original == *"$old"*"$old"* ]]; then
    echo "listed.tsv, line $number: src/$file must hold this exactly once: $old" >&2
    return 1
  fi

  replace "$file" "$old" "(Mutant.Number == $number ? (@$number@) : ($old))"
}

replace() {
  local text
  text=$(<"$copy/src/$1")
  printf '%s\n' "${text%%"$2"*}$3${text#*"$2"}" >"$copy/src/$1"
}

run_tests() {
  MUTANT=$1 timeout 300 dotnet "$copy/artifacts/bin/Mutation/release/Erm.Tests.dll" >"$copy/tests.log" 2>&1 </dev/null
}

try_listed() {
  local number file old new status tried=0 killed=0
  while IFS=$'\t' read -r number file old new; do
    switch_in "$number" "$file" "$old"
  done < <(listed_rows "$1")
  while IFS=$'\t' read -r number file old new; do
    replace "$file" "@$number@" "$new"
  done < <(listed_rows "$1")
  echo 'static class Mutant
    { public static readonly int Number = int.Parse(Environment.GetEnvironmentVariable("MUTANT")!); }' \
    >"$copy/src/Certificates/Mutant.cs"
  dotnet build --configuration Release --verbosity quiet -p:RunAnalyzers=false -p:TreatWarningsAsErrors=false
  run_tests 0 || { cat "$copy/tests.log"; return 1; }

  while IFS=$'\t' read -r number file old new; do
    status=0
    run_tests "$number" || status=$?
    tried=$((tried + 1))

    # Only a failed test is a kill: not a crash of the runner, and not a time-out.
    if [ $status -ne 0 ] && grep -q '^failed ' "$copy/tests.log"; then
      killed=$((killed + 1))
    else
      echo "not killed (exit $status), line $number: $file: $old -> $new"
    fi
  done < <(listed_rows "$1" | sort -n)
  echo "Listed mutants: $killed of $tried killed."
  [ $tried -gt 0 ] && [ $killed -eq $tried ]
}
