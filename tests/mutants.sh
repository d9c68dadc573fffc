#!/usr/bin/env bash
# Mutation testing of the checker. docs/testing.md describes it.
#
#   tests/mutants.sh                                             everything
#   tests/mutants.sh proved|milp Certificates|Certify [GLOB...]  Stryker on a route's part of a project, or some files
#   tests/mutants.sh listed [PATTERN]                            the lines of tests/mutation/listed.tsv that match
set -euo pipefail
export DOTNET_NOLOGO=1 DOTNET_CLI_TELEMETRY_OPTOUT=1 TESTINGPLATFORM_TELEMETRY_OPTOUT=1

root=$(cd "$(dirname "$0")/.." && pwd)
reports=$root/artifacts/mutants

# Mutants live in a copy, so that an interrupted run cannot leave one in the checkout or its build.
copy=$(mktemp -d)
trap 'rm -rf "$copy"' EXIT
tar -C "$root" -cf - .config .editorconfig Certify.sln Directory.*.props global.json certificates src tests |
  tar -C "$copy" -xf -
mkdir -p "$reports"
cd "$copy/tests/mutation"

stryker() {
  local route=$1 project=$2 glob globs=()
  shift 2
  if [ $# -eq 0 ] && [ "$route" = milp ]; then set -- '**/Milp/**'; fi
  if [ $# -eq 0 ]; then set -- '!**/Milp/**'; fi
  for glob in "$@"; do globs+=(--mutate "$glob"); done
  dotnet tool restore
  MUTATION_ROUTE=$route dotnet stryker --skip-version-check --project "$project.csproj" \
    --output "$reports/$route-$project" "${globs[@]}"
}

listed() {
  source ./listed.sh
  try_listed "${1:-}"
}

case ${1:-all} in
  all)
    for route in proved milp; do
      stryker $route Certificates
      stryker $route Certify
    done
    listed ;;
  proved | milp) stryker "$1" "${2:?name Certificates or Certify}" "${@:3}" ;;
  listed) listed "${2:-}" ;;
  *) sed -n '4,6s/^# *//p' "$root/tests/mutants.sh" >&2; exit 2 ;;
esac
