#!/usr/bin/env bash
# consumers.sh BUILD: builds and runs users' projects outside the source tree, in each way that
# labelprop can be had. BUILD is a finished build with both adapters and MPI.
set -euo pipefail

build=$(cd "$1" && pwd)
# shellcheck source=tests/packaging/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"

copy_source

check_program() {
  if [[ $1 == *dropin ]]; then
    expect "no variant 'proof'" env LABELPROP_VARIANT=proof "$1"
  else
    expect "communities, modularity 0\." "$1"
  fi
}

# with_cmake NAME WAY COMPONENTS [FLAG...]
with_cmake() {
  echo "$1: $2, $3"
  quietly cmake -S source/tests/packaging/consumer -B "$1" -G Ninja -DSOURCE="$work/source" \
    -DWAY="$2" -DCOMPONENTS="$3" "${@:4}"
  quietly cmake --build "$1"
  for component in ${3//;/ }; do
    check_program "$1/use_$component"
  done
}

# with_pkg_config PACKAGE PROGRAM COMPILER...
with_pkg_config() {
  echo "pkg-config: $1"
  local flags
  read -ra flags < <(pkg-config --cflags --libs "$1")
  quietly "${@:3}" "source/$2" "${flags[@]}" -o "$1"
  check_program "./$1"
}

quietly cmake --install "$build" --prefix installed
mv installed moved
expect "34 vertices" moved/bin/labelprop --famous zachary
expect "TH LABELPROP 1" cat moved/share/man/man1/labelprop.1
with_cmake from-prefix find_package 'compiled;bgl;bgl_distributed;igraph;igraph_dropin' \
  -DCMAKE_PREFIX_PATH="$work/moved"
expect "nonsense" cmake -S source/tests/packaging/consumer -B refused -DWAY=find_package \
  -DCOMPONENTS=nonsense -DCMAKE_PREFIX_PATH="$work/moved"

PKG_CONFIG_PATH=$(find "$work/moved" -name pkgconfig)
export PKG_CONFIG_PATH
LD_LIBRARY_PATH=$PKG_CONFIG_PATH/.. with_pkg_config igraph-labelprop examples/igraph_example.c cc
LD_LIBRARY_PATH=$PKG_CONFIG_PATH/.. with_pkg_config igraph-labelprop-dropin \
  tests/dropin/programs/plain_igraph.c cc
with_pkg_config labelprop examples/core_example.cpp c++ -std=c++20

echo "pkg-config: labelprop-compiled, with each standard"
copy_readme_program
read -ra flags < <(pkg-config --cflags --libs labelprop-compiled)
for compiler in g++ clang++-19; do
  for standard in "" -std=c++{17,20,2b}; do
    quietly "$compiler" ${standard:+"$standard"} readme.cpp "${flags[@]}" -o readme
    ./readme
  done
done
unset PKG_CONFIG_PATH

quietly cpack --config "$build/CPackConfig.cmake" -B package
expect "libigraph" dpkg-deb --field package/*.deb Depends
dpkg-deb --extract package/*.deb unpacked
expect "34 vertices" unpacked/usr/bin/labelprop --famous zachary
with_cmake from-deb find_package 'igraph;igraph_dropin' -DCMAKE_PREFIX_PATH="$work/unpacked/usr"

with_cmake without-igraph FetchContent bgl -DCMAKE_DISABLE_FIND_PACKAGE_PkgConfig=ON \
  -DCMAKE_DISABLE_FIND_PACKAGE_igraph=ON -DCMAKE_DISABLE_FIND_PACKAGE_MPI=ON
with_cmake without-boost add_subdirectory 'igraph;igraph_dropin' \
  -DCMAKE_DISABLE_FIND_PACKAGE_Boost=ON

echo "both ways in one program, with a library without optimization"
halves=("$(find "$build/tests" -path '*core_half*.o')" "$(find "$build/tests" -path '*compiled_half*.o')")
for first in 0 1; do
  quietly c++ -fopenmp "${halves[first]}" "${halves[1 - first]}" without-boost/labelprop/core/liblabelprop_compiled.a -o both
  ./both
done
