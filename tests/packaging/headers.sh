#!/usr/bin/env bash
# headers.sh CLANG BOOST [COMPILER]: compiles each header alone with COMPILER (g++), and all of them
# with the clang++ given. Also the C header as C99, and the BGL adapter with both against the Boost
# whose headers are in the folder BOOST.
set -euo pipefail

clang=$1
alone=${3:-g++}
boost=$(cd "$2" && pwd)
cd "$(dirname "${BASH_SOURCE[0]}")/../.."
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
warnings=(-Wall -Wextra -Wpedantic -Wconversion -Wsign-conversion -Wshadow -Werror)
read -ra mpi < <(pkg-config --cflags-only-I mpi-cxx | sed 's/-I/-isystem /g')
flags=(-fopenmp -Icore/include -Ibgl_adapter/include "${mpi[@]}" "${warnings[@]}")

# each_alone FLAG... takes headers on standard input. One that another of them includes before
# anything else is compiled alone as part of that one.
each_alone() {
  local headers
  mapfile -t headers
  grep -m1 -hoP '^#include <\K[^>]+' "${headers[@]}" >"$work/first"
  printf '%s\n' "${headers[@]#*/include/}" | grep -vxFf "$work/first" |
    xargs -I{} "$alone" "${flags[@]}" "$@" -fsyntax-only -include {} -x c++ /dev/null
}
find core/include bgl_adapter/include -name '*.hpp' >"$work/all"
inside='/engine/|bgl/(distributed|mpi_transport)'
grep -vE "$inside" "$work/all" | each_alone -std=c++17 -DLABELPROP_COMPILED
# Each file of the engine includes base.hpp, which can thus be compiled once for all.
grep -E "$inside" "$work/all" | grep -v /entries/ >"$work/engine"
grep -v /base.hpp "$work/engine" | while read -r header; do
  "$alone" "${flags[@]}" -std=c++20 -DLABELPROP_COMPILED -MM -x c++ "$header" | grep engine/base.hpp >/dev/null ||
    { echo "FAILED: $header does not include base.hpp." && exit 1; }
done
echo '#include <labelprop/engine/base.hpp>' >"$work/base.hpp"
"$alone" "${flags[@]}" -std=c++20 -DLABELPROP_COMPILED -x c++-header "$work/base.hpp" -o "$work/base.hpp.gch"
each_alone -std=c++20 -DLABELPROP_COMPILED -include "$work/base.hpp" <"$work/engine"
# The entry points are compiled as the ends of their public headers.
grep -rl '^#include <labelprop/engine/entries' core/include | each_alone -std=c++20

read -ra igraph < <(pkg-config --cflags-only-I igraph | sed 's/-I/-isystem /g')
for compiler in gcc "$clang"; do
  "$compiler" -x c -std=c99 "${warnings[@]}" "${igraph[@]}" -fsyntax-only \
    -include igraph_adapter/include/igraph_labelprop.h /dev/null
done

flags+=(-std=c++20 -isystem "$boost")
g++ "${flags[@]}" -fsyntax-only -DLABELPROP_COMPILED -Itests -Iapps/benchmark \
  tests/bgl_graphs/containers_test.cpp
"$clang" "${flags[@]}" examples/bgl_example.cpp -o "$work/example"
"$work/example" | grep "2 communities"
tests/misuse.sh tests/bgl_adapter/misuse/misuse.cpp "$clang" -std=c++20 -DLABELPROP_COMPILED -ferror-limit=0 \
  -Icore/include -Ibgl_adapter/include >"$work/said" || { cat "$work/said" && exit 1; }
