# shellcheck shell=bash
# What prefix_test.sh and scripts/check-packages share. Both work in the folder $scratch.

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# expect PATTERN COMMAND… ends the script unless the command succeeds and its output matches.
expect() {
  local pattern=$1 output
  shift
  # shellcheck disable=SC2053 # It is meant as a pattern.
  output=$("$@" 2>&1) && [[ $output == $pattern ]] && return
  printf 'FAILED: %s\nexpected: %s\ngot: %s\n' "$*" "$pattern" "$output" >&2
  exit 1
}

succeeds() { expect '*' "$@"; }
refused() { ! "$@"; }

# bare_cmake ARGS… is CMake on a machine without Z3, RapidCheck, CLI11 and GoogleTest.
bare_cmake() {
  local module
  mkdir -p "$scratch/modules"
  for module in gmp gmpxx mpfr libutf8proc; do
    ln -sf "$(pkg-config --variable=pcfiledir $module)/$module.pc" "$scratch/modules"
  done
  PKG_CONFIG_LIBDIR=$scratch/modules PKG_CONFIG_PATH='' cmake -G Ninja \
    -DCMAKE_DISABLE_FIND_PACKAGE_{rapidcheck,CLI11,nlohmann_json,GTest}=ON "$@"
}

check_counter() { expect $'aabb: true, by parity true\naaab: false, by parity true' "$1"; }

# offered WORD… prints what bash offers for the last word of `stomata WORD…`.
offered() {
  local COMP_WORDS=(stomata "$@") COMP_CWORD=$# COMPREPLY=()
  _stomata stomata "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"
  echo "${COMPREPLY[*]}"
}

# check_prefix PREFIX uses each thing that is installed there.
check_prefix() {
  local prefix=$1 examples=$1/share/stomata/examples page=$1/share/man/man1/stomata.1
  expect '*"transitions":\[1,2,4,6,5,8\]*' \
    "$prefix/bin/stomata" parse "$examples/coarse-to-fine.wsa" 'a # b a' --via height --json
  expect '<svg*data-transition="4"*' "$prefix/bin/stomata" convert "$examples/anbn.wsa" --to svg

  expect '' groff -k -man -Tutf8 -ww -z "$page"
  expect '*stomata weight FILE*--via S*--apply NAME*EXIT STATUS*' groff -k -man -Tutf8 -P-cbou "$page"

  # shellcheck source=/dev/null
  source "$prefix/share/bash-completion/completions/stomata"
  expect 'compare convert' offered co
  expect '--via' offered parse file --vi
  expect '' offered weight file --vi
  expect 'tropical' offered weight --semiring = tr
  expect 'parity' offered parse --via pa
  expect 'tikz' offered convert file --to ti
  expect '' offered weight ''

  succeeds bare_cmake -S "$examples/api" -B "$scratch/api" -DCMAKE_PREFIX_PATH="$prefix"
  succeeds cmake --build "$scratch/api" --parallel 1
  check_counter "$scratch/api/counter"
  expect $'weight 6\n6 by 1 2 4 6 5 8' \
    "$scratch/api/best_runs" "$examples/coarse-to-fine.wsa" 'a # b a'
}
