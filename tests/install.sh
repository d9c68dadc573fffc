#!/bin/sh
# Clones the committed tree from a local git URL, packs it, installs both tools outside any checkout, and runs the
# main job with them. Needs git, make, unzip and the .NET SDK.
set -eu

checkout=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
export DOTNET_NOLOGO=1 DOTNET_CLI_TELEMETRY_OPTOUT=1

fail() {
    echo "install check failed: $1" >&2
    exit 1
}

# expect TEXT COMMAND...: the command succeeds, and prints the text.
expect() {
    wanted=$1
    shift
    "$@" > "$scratch/log" 2>&1 || { cat "$scratch/log" >&2; fail "$* did not succeed"; }
    grep -qF -- "$wanted" "$scratch/log" || { cat "$scratch/log" >&2; fail "$* did not print \"$wanted\""; }
}

git -c advice.detachedHead=false clone --quiet --depth 1 "file://$checkout" "$scratch/clone"
cd "$scratch/clone"
version=$(sed -n 's|.*<Version>\(.*\)</Version>.*|\1|p' Directory.Build.props)
grep -qx "version: $version" CITATION.cff || fail "CITATION.cff is not at version $version"

make --silent checker > "$scratch/log" 2>&1 || { cat "$scratch/log" >&2; fail "make checker did not succeed"; }
expect "$version" bin/erm-certify --version
[ ! -e artifacts/obj/Solve ] || fail "building the checker touched the solver"

make --silent pack
checker=artifacts/packages/Erm.Certify.$version.nupkg
[ "$(wc -c < "$checker")" -lt 5000000 ] || fail "the checker's package is 5 MB or more"
unzip -q "$checker" -d "$scratch/checker"
# Only managed assemblies have the metadata signature BSJB.
native=$(find "$scratch/checker" -type f \( -path '*/runtimes/*' -o -name '*.so*' -o -name '*.dylib' -o -name '*.exe' \
    -o -name '*.dll' ! -exec grep -q BSJB {} \; \) -print)
[ -z "$native" ] || fail "the checker's package has native code: $native"

for package in Erm.Certify Erm.Solve; do
    expect "$version" dotnet tool install "$package" --tool-path "$scratch/tools" --source artifacts/packages
done

mkdir "$scratch/job"
cd "$scratch/job"
rm -rf "$scratch/clone"

# An installed tool looks for .NET in the usual places, and in DOTNET_ROOT.
DOTNET_ROOT=${DOTNET_ROOT:-$(dirname "$(readlink -f "$(command -v dotnet)")")}
export DOTNET_ROOT PATH="$scratch/tools:$PATH"

for tool in erm-certify erm-solve; do
    expect "$version" "$tool" --version
    expect "Examples:" "$tool" --help
done

expect lower.json erm-solve lower --target 0.5914 --out proof/lower.json
expect upper.json erm-solve upper --target 0.61035 --out proof/upper.json
expect "VERDICT: proved" erm-certify check proof --lower 0.5914 --upper 0.61035

# These two load the native libraries of OR-Tools and of ScottPlot.
expect '"objective"' erm-solve milp upper --n 4 --k 2 --json
expect "VERDICT: proved" erm-solve report proof --out report
for file in index.html bounds-by-peak.png; do
    [ -s "report/$file" ] || fail "the report lacks $file"
done

echo "install check passed"
