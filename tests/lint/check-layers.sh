#!/usr/bin/env bash
# Usage: check-layers.sh ROOT. Fails if a layer includes a header of a layer above it.
set -euo pipefail
cd "$1"

above=tests
status=0
for layer in boot loader reader runtime; do
  [[ -d $layer ]] || { echo "$1 has no folder $layer" && exit 2; }
  # A name that starts with ".." could lead anywhere.
  if grep -rnE "^\s*#\s*include\s*[\"<](\.\.|$above)/" "$layer"; then
    echo "$layer may include only itself and the layers below it, by names from the project's root"
    status=1
  fi
  above+="|$layer"
done
exit $status
