#!/usr/bin/env bash
# headers.sh CLANG BOOST BUILD [COMPILER]: compiles each header, and each file of the engine, alone with
# COMPILER (g++). Also the C header as C99, and the BGL adapter with that and the clang++ given, against
# the Boost whose headers are in the folder BOOST. BUILD is a finished build.
set -euo pipefail

clang=$1
build=$(cd "$3" && pwd)
alone=${4:-g++}
boost=$(cd "$2" && pwd)
# shellcheck source=cmake/setup.sh
source "$(dirname "${BASH_SOURCE[0]}")/../../cmake/setup.sh"
cd "$root"
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
warnings=(-Wall -Wextra -Wpedantic -Wconversion -Wsign-conversion -Wshadow -Werror)
read -ra mpi < <(pkg-config --cflags-only-I mpi-cxx | sed 's/-I/-isystem /g')
flags=(-fopenmp -Icore/include -Ibgl_adapter/include "${mpi[@]}" "${warnings[@]}")

# each_alone FLAG... takes files on standard input. A header that another of them includes before
# anything else is compiled alone as part of that one.
each_alone() {
  local files
  mapfile -t files
  grep -m1 -hoP '^#include [<"]\K[^>"]+' "${files[@]}" >"$work/first"
  printf '%s\n' "${files[@]}" | sed -E 's#.*/(include|src)/##' | grep -vxFf "$work/first" |
    xargs -I{} "$alone" "${flags[@]}" "$@" -fsyntax-only -include {} -x c++ /dev/null
}
find core/include bgl_adapter/include -name '*.hpp' | each_alone -std=c++17
# The standard headers are compiled once for all files of the engine.
grep -rhE '^#include <[a-z_]+>' core/src/engine | sort -u >"$work/standard.hpp"
"$alone" "${flags[@]}" -std=c++20 -x c++-header "$work/standard.hpp" -o "$work/standard.hpp.gch"
find core/src/engine -type f | each_alone -std=c++20 -Icore/src -include "$work/standard.hpp"

read -ra igraph < <(c_header_flags headers)
for compiler in gcc "$clang"; do
  "$compiler" -x c -std=c99 "${warnings[@]}" "${igraph[@]}" -fsyntax-only \
    -include igraph_adapter/include/igraph_labelprop.h /dev/null
done

flags+=(-std=c++20 -isystem "$boost")
g++ "${flags[@]}" -fsyntax-only -Itests -Iapps/benchmark \
  tests/bgl_graphs/containers_test.cpp
"$clang" "${flags[@]}" examples/bgl_example.cpp "$build/core/liblabelprop_compiled.a" -o "$work/example"
"$work/example" | grep "2 communities"
tests/misuse.sh tests/bgl_adapter/misuse/misuse.cpp "$clang" -std=c++20 -ferror-limit=0 \
  -Icore/include -Ibgl_adapter/include >"$work/said" || { cat "$work/said" && exit 1; }
