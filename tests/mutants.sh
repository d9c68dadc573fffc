#!/usr/bin/env bash
# Mutation testing of the checker. docs/contributing.md describes it. A ROUTE is the name of a file in tests/mutation/listed.
#
#   tests/mutants.sh                                       everything
#   tests/mutants.sh ROUTE Certificates|Certify [GLOB...]  Stryker on a route's part of a project, or on some files
#   tests/mutants.sh listed [ROUTE [PATTERN]]              the listed mutants, or those of a route whose line matches
#   tests/mutants.sh stale                                 names the listed mutants that no longer fit the source
set -euo pipefail
export DOTNET_NOLOGO=1 DOTNET_CLI_TELEMETRY_OPTOUT=1 TESTINGPLATFORM_TELEMETRY_OPTOUT=1

root=$(cd "$(dirname "$0")/.." && pwd)
reports=$root/artifacts/mutants
mapfile -t routes < <(basename -s .tsv "$root"/tests/mutation/listed/*.tsv)
# shellcheck source=tests/mutation/listed.sh
source "$root/tests/mutation/listed.sh"

# Mutants live in a copy, so that an interrupted run cannot leave one in the checkout or its build.
enter_copy() {
  copy=$(mktemp -d)
  trap 'rm -rf "$copy"' EXIT
  tar -C "$root" -cf - .config .editorconfig Certify.sln Directory.*.props global.json certificates docs src tests |
    tar -C "$copy" -xf -
  mkdir -p "$reports"
  cd "$copy/tests/mutation"
}

# "proved" is all that has no list of its own: the reader, the sign-off, witnesses and envelopes.
stryker() {
  local route=$1 project=$2 glob other globs=()
  shift 2
  if [ $# -eq 0 ] && [ "$route" = proved ]; then
    set -- '!**/Programs/**'
    for other in "${routes[@]}"; do set -- "$@" "!**/${other^}/**"; done
  elif [ $# -eq 0 ]; then
    set -- "**/${route^}/**"
    if [ "$route" = duals ]; then set -- "$@" '**/Programs/**'; fi
  fi
  for glob in "$@"; do globs+=(--mutate "$glob"); done
  dotnet tool restore
  MUTATION_ROUTE=$route dotnet stryker --skip-version-check --project "$project.csproj" \
    --output "$reports/$route-$project" "${globs[@]}"
}

require_route() {
  if [ ! -f "$root/tests/mutation/listed/$1.tsv" ]; then
    { sed -n '4,7s/^# *//p' "$root/tests/mutants.sh"; echo "The routes are: ${routes[*]}"; } >&2
    exit 2
  fi
}

case ${1:-all} in
  stale) find_stale "${routes[@]}" ;;
  all)
    enter_copy
    for route in "${routes[@]}"; do
      stryker "$route" Certificates
      stryker "$route" Certify
    done
    for route in "${routes[@]}"; do try_listed "$route" ''; done ;;
  listed)
    if [ $# -gt 1 ]; then require_route "$2"; routes=("$2"); fi
    enter_copy
    for route in "${routes[@]}"; do try_listed "$route" "${3:-}"; done ;;
  *)
    require_route "$1"
    enter_copy
    stryker "$1" "${2:?name Certificates or Certify}" "${@:3}" ;;
esac
