#!/usr/bin/env bash
# Usage: check-type-names.sh ROOT
# Two files may not define types of one name outside an unnamed namespace. The linker would merge
# their inline functions in silence.
set -euo pipefail
cd "$1"

# shellcheck disable=SC2016 # the program is awk's
find runtime reader loader boot \( -name '*.h' -o -name '*.cpp' \) -exec awk '
  FNR == 1 { depth = 0 }
  /^namespace .*\{$/ { spaces[++depth] = $2; next }
  /^\} \/\/ namespace/ { --depth }
  /^(struct|class) [A-Za-z]+ (final )?[:{]/ && spaces[depth] != "{" {
    name = spaces[depth] "::" $2
    if (name in files) { print name " is defined in " files[name] " and " FILENAME; failed = 1 }
    files[name] = FILENAME
  }
  END { exit failed }' {} +
