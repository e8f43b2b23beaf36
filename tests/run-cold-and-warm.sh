#!/usr/bin/env bash
# Usage: run-cold-and-warm.sh LODE [OPTION]... FILE.scm
# Runs the file twice in an empty folder with a cache of its own: from source, then compiled. Both
# runs must succeed and print the same, which must be FILE.expected if there is one.
set -euo pipefail

scratch=$(mktemp -d)
trap 'chmod -R u+rwx "$scratch"; rm -rf "$scratch"' EXIT
expected=${*: -1}
expected=${expected%.scm}.expected

unset "${!GUILE_@}" "${!XDG_@}" LODE_FRESHNESS LODE_STACK_LIMIT LODE_TRACE_LOAD
PATH=$(dirname "$1"):$PATH
export HOME=$scratch/home XDG_CACHE_HOME=$scratch/cache TMPDIR=$scratch/tmp LC_ALL=C.UTF-8
export LODE_FALLBACK_LOAD_PATH= # so that nothing depends on an installed Guile
mkdir "$HOME" "$TMPDIR" "$scratch/work"
cd "$scratch/work"

for run in cold warm; do
  if ! "$@" > "$scratch/$run" < /dev/null; then
    cat "$scratch/$run"
    echo "the $run run failed"
    exit 1
  fi
done
diff -u "$scratch/cold" "$scratch/warm"
if [[ -e $expected ]]; then diff -u "$expected" "$scratch/warm"; fi
cat "$scratch/warm"
