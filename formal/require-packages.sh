#!/bin/sh
# Checks Coq's version, and names the Debian packages that the development needs and that are not installed.
set -u
missing=""

has_library() {
  command -v coqtop >/dev/null && ! echo "Require $1." | coqtop -q 2>&1 | grep -q Error
}

# Rocq need not install a coqc. Both print "..., version N" first.
compiler=$(command -v coqc || command -v rocq)
if [ -n "$compiler" ]; then
  version=$("$compiler" --version | sed -n '1s/.*version \([0-9][^ ]*\).*/\1/p')
  case $version in
    8.16.*) ;;
    8.*) echo "warning: $compiler is Coq $version. The formal proof is known to work only with Coq 8.16." >&2 ;;
    *)
      echo "error: $compiler has version ${version:-unknown}, and the formal proof needs Coq 8.16, as in Debian 12." >&2
      echo "From Rocq 9 on, the axioms of machine integers have names that formal/assumptions.txt does not list." >&2
      exit 1
      ;;
  esac
fi

command -v coqc >/dev/null || missing="$missing coq"
has_library Coquelicot.Rbar || missing="$missing libcoq-coquelicot"
command -v python3 >/dev/null || missing="$missing python3"

if [ -n "$missing" ]; then
  echo "error: the formal proof needs packages that are missing. On Debian 12: apt-get install$missing" >&2
  exit 1
fi
