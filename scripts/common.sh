# shellcheck shell=bash
# What scripts/run, scripts/test and scripts/lint share. Nothing here writes to standard output or
# reads standard input: both belong to the program.

root=${BASH_SOURCE[0]%/*/*} # The callers source this file by its absolute path.
build=$root/build

say() { echo "stomata: $*" >&2; }

fail() {
  say "$@"
  exit 2
}

# install_packages GROUP… installs what is missing of those groups of packages.txt.
install_packages() {
  command -v dpkg-query >/dev/null || return 0 # Not Debian: CMake names what it cannot find.
  local group names package installed wanted=() missing=() sudo=()
  while read -r group names; do
    [[ -n $group && " $* " == *" $group "* ]] && read -ra wanted <<<"${wanted[*]} $names"
  done <"$root/scripts/packages.txt"
  installed=$(dpkg-query -W -f '${db:Status-Status}=${Package} ' "${wanted[@]}" 2>/dev/null || true)
  for package in "${wanted[@]}"; do
    [[ " $installed" == *" installed=$package "* ]] || missing+=("$package")
  done
  ((${#missing[@]})) || return 0

  say "installing the Debian packages ${missing[*]}"
  if [[ $(id -u) != 0 ]]; then
    command -v sudo >/dev/null || fail "there is no sudo; as root, run: apt-get install ${missing[*]}"
    sudo=(sudo)
  fi
  local apt=("${sudo[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=300)
  "${apt[@]}" update </dev/null >&2 || say "apt-get update failed; trying the lists at hand"
  "${apt[@]}" install -y --no-install-recommends "${missing[@]}" </dev/null >&2 ||
    fail "could not install ${missing[*]}"
}

# Whether build/ is a finished configuration of this checkout, and not of one that was moved here.
configured() {
  [[ -f $build/build.ninja || -f $build/Makefile ]] &&
    grep -qsxF "CMAKE_HOME_DIRECTORY:INTERNAL=$root" "$build/CMakeCache.txt"
}

# configure [-DNAME=VALUE]… configures build/. It keeps other settings made there.
configure() {
  local fresh=()
  configured || fresh=(--fresh -G Ninja -DSTOMATA_TESTS=OFF)
  cmake -S "$root" -B "$build" --log-level=WARNING "${fresh[@]}" "$@" \
    </dev/null >&2 || fail "CMake could not configure $build"
}

# compile [TARGET] builds one target, or all.
compile() {
  cmake --build "$build" --parallel "${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}" ${1:+--target "$1"} \
    </dev/null >&2 || fail "the build failed"
}

# locked COMMAND… lets scripts that start together take turns in build/.
locked() {
  mkdir -p "$build" || fail "cannot create $build"
  {
    flock 9
    "$@"
  } 9>"$build/lock"
}

# is_fresh STAMP PRODUCT is cheaper than asking dpkg and Ninja. A folder's date changes when a file
# in it comes or goes.
is_fresh() {
  local list sources=("$root/CMakeLists.txt" "$root/cmake")
  for list in "$root"/*/CMakeLists.txt; do
    [[ $list == "$root/tests/CMakeLists.txt" ]] || sources+=("${list%/*}")
  done
  [[ -e $2 && -f $1 && -z $(find "${sources[@]}" -newer "$1" -print -quit) ]]
}

refresh() {
  is_fresh "$1" "$2" && return # Another process held the lock for the same work.
  touch "$1.new"               # Dated before the build, so that an edit during it is not missed.
  "$3"
  mv "$1.new" "$1"
}

# keep_fresh NAME PRODUCT COMMAND runs the command if the product is missing or out of date.
keep_fresh() {
  is_fresh "$build/$1.stamp" "$2" || locked refresh "$build/$1.stamp" "$2" "$3"
}
