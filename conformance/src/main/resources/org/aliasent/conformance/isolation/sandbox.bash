#!/bin/bash
# usage: sandbox.bash DIR [mount]
# For each line "SECONDS KIB" of input, runs the NUL-separated command in DIR/command under that limit of CPU time and
# that output cap, and prints its exit code. With "mount" it must be in a mount namespace of its own.
set -eu
dir=$1

if [ "${2:-}" = mount ]; then
  # DIR/etc links to the host's /etc through DIR/host, so includes below /etc stay reachable.
  mount -n --rbind / "$dir/host"
  mount -n --bind "$dir/etc" /etc
fi

export LC_ALL=C
ulimit -c 0
echo "ready $$"
exec 2>/dev/null
while read -r seconds kib; do
  mapfile -d '' command <"$dir/command"
  status=0
  (
    ulimit -t "$seconds" -f "$kib"
    exec "${command[@]}" </dev/null >"$dir/out" 2>"$dir/err"
  ) || status=$?
  echo "$status"
done
