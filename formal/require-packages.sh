#!/bin/sh
# Names the Debian packages that the Coq development needs and that are not installed.
set -u
missing=""

has_library() {
  command -v coqtop >/dev/null && ! echo "Require $1." | coqtop -q 2>&1 | grep -q Error
}

command -v coqc >/dev/null || missing="$missing coq"
has_library Coquelicot.Rbar || missing="$missing libcoq-coquelicot"
command -v python3 >/dev/null || missing="$missing python3"

if [ -n "$missing" ]; then
  echo "error: the formal proof needs packages that are missing. On Debian 12: apt-get install$missing" >&2
  exit 1
fi
