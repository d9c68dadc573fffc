#!/bin/sh
# make copies this to bin/erm-certify and bin/erm-solve. Unlike a native host, it finds .NET wherever dotnet does.
tool=$(dirname "$(readlink -f "$0")")/../artifacts/bin/@TOOL@

# shellcheck disable=SC3045 # dash, bash and BusyBox all have -v.
case $(ulimit -v 2>/dev/null) in
  '' | unlimited) exec dotnet "$tool" "$@" ;;
esac

# Under a cap on address space the runtime may abort before the tool can answer, so stay and answer for it.
(true 3<&0) 2>/dev/null || exec </dev/null
{ dotnet "$tool" "$@" <&3 & } 3<&0
child=$!
trap 'kill "$child" 2>/dev/null; signalled=1' INT TERM
while signalled=0; wait "$child"; status=$?; [ "$signalled" -eq 1 ]; do :; done
if [ "$status" -gt 3 ] && [ "$status" -ne 143 ]; then
  echo "error: unfinished: .NET stopped with code $status, most likely for lack of memory under ulimit -v" >&2
  exit 3
fi
exit "$status"
