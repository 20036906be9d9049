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
flags=(-std=c++20 -fopenmp -Icore/include -Ibgl_adapter/include "${mpi[@]}" "${warnings[@]}")

# A header that another includes before anything else is compiled alone as part of that one.
mapfile -t headers < <(find core/include bgl_adapter/include -name '*.hpp')
grep -m1 -hoP '^#include <\K[^>]+' "${headers[@]}" >"$work/first"
printf '%s\n' "${headers[@]#*/include/}" | grep -vxFf "$work/first" |
  xargs -P2 -I{} "$alone" "${flags[@]}" -fsyntax-only -include {} -x c++ /dev/null

read -ra igraph < <(pkg-config --cflags-only-I igraph | sed 's/-I/-isystem /g')
for compiler in gcc "$clang"; do
  "$compiler" -x c -std=c99 "${warnings[@]}" "${igraph[@]}" -fsyntax-only \
    -include igraph_adapter/include/igraph_labelprop.h /dev/null
done

flags+=(-isystem "$boost")
g++ "${flags[@]}" -fsyntax-only -DLABELPROP_COMPILED -Itests -Iexamples/benchmark \
  tests/bgl_graphs/containers_test.cpp
"$clang" "${flags[@]}" examples/bgl_example.cpp -o "$work/example"
"$work/example" | grep "2 communities"
