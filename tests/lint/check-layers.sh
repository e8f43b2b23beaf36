#!/usr/bin/env bash
# Usage: check-layers.sh ROOT. Fails if a folder includes a header of a folder above it, which also
# rules out circles. ROOT/tests/lint/layers lists the folders, the lowest first.
set -euo pipefail
cd "$1"

mapfile -t folders < <(grep -vE '^(#|$)' tests/lint/layers)
status=0

for top in runtime loader; do
  for folder in "$top"/*/; do
    [[ ! -d $folder || " ${folders[*]} " == *" ${folder%/} "* ]] && continue
    echo "${folder%/} has no place in tests/lint/layers"
    status=1
  done
done

above=tests
for ((index = ${#folders[@]} - 1; index >= 0; index--)); do
  folder=${folders[index]}
  [[ -d $folder ]] || { echo "$1 has no folder $folder" && exit 2; }
  # A name with ".." could lead anywhere.
  if grep -rnE "^\s*#\s*include\s*[\"<](([^\">]*/)?\.\.|$above)/" "$folder"; then
    echo "$folder may include only itself and the folders below it, by names from the project's root"
    status=1
  fi
  above+="|$folder"
done
exit $status
