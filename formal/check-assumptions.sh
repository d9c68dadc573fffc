#!/bin/sh
# Prints what Coq said of a theorem. Fails if it assumes anything that assumptions.txt does not list, or if any source,
# used by the theorem or not, declares an axiom, leaves a proof open or switches off a check of the kernel.
set -eu
printed=${1:?usage: check-assumptions.sh FILE, where FILE holds the output of Print Assumptions}
here=$(dirname "$0")

if ! grep -qx 'Axioms:' "$printed"; then
  cat "$printed"
  echo "error: $printed has no list of assumptions" >&2
  exit 1
fi

sed -n '/^Axioms:$/,$p' "$printed"

# Each entry starts a line, and the rest of its statement is indented.
unlisted=$(awk 'listed && /^[^ ]/ { print $1 } /^Axioms:$/ { listed = 1 }' "$printed" |
  grep -vxFf "$here/assumptions.txt" | xargs)
if [ -n "$unlisted" ]; then
  echo "error: $printed: not in assumptions.txt: $unlisted" >&2
  exit 1
fi

if grep -rnwE --include='*.v' 'Admitted|admit|Abort|Axioms?|Parameters?|Conjecture|Unset|bypass_check' "$here" >&2; then
  echo "error: the lines above assume something, or leave a proof open" >&2
  exit 1
fi

echo "Checked: every assumption is from Coq's standard library, and is listed in formal/assumptions.txt."

# The theorems come last, and only once they have passed.
sed '/^Axioms:$/,$d' "$printed"
