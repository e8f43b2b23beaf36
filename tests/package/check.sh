#!/usr/bin/env bash
# Usage: check.sh deb BUILD-FOLDER | check.sh clone | check.sh fetch-content
# Checks that lode does its main job, running guile-json, away from the checkout: from the Debian
# package, from a fresh clone of the committed source, or inside a CMake project that fetches it.
set -euo pipefail

here=$(dirname "$(realpath "$0")")
root=$(realpath "$here/../..")
[[ -z ${SITE:-} ]] || export GUILE_LOAD_PATH=$SITE
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

fail() {
  echo "check.sh: $*" >&2
  exit 1
}

# does_the_main_job COMMAND...: it runs a script from source and then from the cache, in silence.
does_the_main_job() {
  local run printed
  cat > "$scratch/main.scm" << 'END'
(use-modules (json))
(scm->json (json-string->scm "{\"depths\": [1, 2.5]}"))
END
  for run in cold warm; do
    printed=$(cd / && XDG_CACHE_HOME=$scratch/cache "$@" "$scratch/main.scm" 2>&1) ||
      fail "the $run run ended with status $?: $printed"
    [[ $printed == '{"depths":[1,2.5]}' ]] || fail "the $run run printed: $printed"
  done
  [[ -n $(find "$scratch/cache" -name 'parser*') ]] || fail "guile-json was not compiled into the cache"
}

check_deb() {
  local package needed file flags
  cpack --config "$1/CPackConfig.cmake" -B "$scratch/package" > "$scratch/log" || fail "$(< "$scratch/log")"
  package=$(echo "$scratch"/package/lode_*.deb)
  for needed in libc6 libffi libgc1 libgmp10 libunistring; do
    [[ $(dpkg-deb --field "$package" Depends) == *$needed* ]] || fail "it does not depend on $needed"
  done
  [[ $(dpkg-deb --field "$package" Recommends) == *guile-3.0-libs* ]] ||
    fail "it does not recommend guile-3.0-libs"
  dpkg-deb --extract "$package" "$scratch/root"
  for file in bin/lode-tools include/lode.h lib/liblode.so lib/pkgconfig/lode.pc \
    lib/cmake/lode/lode-config.cmake share/man/man1/lode{,-tools}.1.gz \
    share/bash-completion/completions/lode{,-tools} \
    $(grep -rhoE 'examples/[a-z/-]+\.(scm|c)\b' "$root/README.md" "$root/docs" | sed 's,^,share/doc/lode/,'); do
    [[ -e $scratch/root/usr/$file ]] || fail "it lacks $file"
  done
  for needed in Boehm 'GNU MP' libunistring libffi xxhash readline ncurses; do
    sed -n '/^====/,$p' "$scratch/root/usr/share/doc/lode/copyright" | grep -i "$needed" > /dev/null ||
      fail "its copyright file lacks the notices of $needed"
  done
  lintian --fail-on error "$package" > "$scratch/log" 2>&1 || fail "lintian says: $(< "$scratch/log")"
  does_the_main_job "$scratch/root/usr/bin/lode"
  [[ -z $(find "$scratch/cache" -path '*ice-9*') ]] || fail "its precompiled modules were not used"
  (
    eval "$("$scratch/root/usr/bin/lode-tools" guile-env)"
    [[ $(command -v guile) == "$scratch"/* ]] || fail "its guile is not first on PATH"
    read -ra flags <<< "$(pkg-config --cflags --libs guile-3.0)"
    cc "$here/host/host.c" -o "$scratch/host" "${flags[@]}"
  )
  does_the_main_job "$scratch/host"
}

check_clone() {
  git clone --quiet "file://$root" "$scratch/clone"
  "$scratch/clone/dev" run "$scratch/clone/examples/tour.scm" > /dev/null
  does_the_main_job "$scratch/clone/build/bin/lode"
}

check_fetch_content() {
  local options
  read -ra options <<< "${LODE_CMAKE_OPTIONS:-}"
  cmake -S "$here/host" -B "$scratch/host" -DCMAKE_BUILD_TYPE=Release "${options[@]}" \
    -DLODE_URL="file://$root" -DLODE_REVISION="$(git -C "$root" rev-parse HEAD)" > /dev/null
  cmake --build "$scratch/host" --parallel "${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}" > /dev/null
  does_the_main_job "$scratch/host/host"
}

case ${1:-} in
  deb) check_deb "${2:?give the build folder}" ;;
  clone) check_clone ;;
  fetch-content) check_fetch_content ;;
  *) fail "give deb, clone or fetch-content" ;;
esac
echo "$1: the main job runs"
