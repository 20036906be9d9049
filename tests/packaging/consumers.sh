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
  elif [[ $1 == *leiden ]]; then
    expect "The graph is directed" "$1" message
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
    [[ ! $component =~ ^(core|bgl|compiled)$ ]] || "$1/readme_$component"
  done
  for plugin in "$1"/lib*plugin.so; do
    [[ ! -f $plugin ]] || expect "^2$" python3 -c "import ctypes; print(ctypes.CDLL('$plugin').count_communities())"
  done
  [[ ! -f $1/libplugin.so ]] || expect "^0$" grep -c labelprop <(nm -DC --defined-only "$1/libplugin.so")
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
with_cmake from-prefix find_package 'core;compiled;bgl;bgl_distributed;igraph;igraph_dropin;igraph_leiden' \
  -DCMAKE_PREFIX_PATH="$work/moved"
expect "liblabelprop.so" ldd from-prefix/readme_bgl
expect "^0$" grep -c liblabelprop <(ldd from-prefix/readme_compiled)

echo "the install has only the interface"
diff <(cd moved/include && find labelprop -type f | sort) <(find source/{core,bgl_adapter}/include -type f -printf '%P\n' | sort)
# Each exported function is one that an installed header declares.
for name in $(nm -DC --defined-only --format=just-symbols moved/lib*/liblabelprop{,_distributed}.so |
  sed -nE 's/\[abi:\w+\]//g; s/\(.*//; s/.*[: ]([^: ]+)$/\1/p' | sort -u); do
  grep -rqF -- "$name" moved/include/labelprop || { echo "FAILED: the libraries export $name." && exit 1; }
done
expect "^0$" grep -cvE '^(typeinfo (name )?for |vtable for )?labelprop::' <(nm -DC --defined-only --format=just-symbols moved/lib*/liblabelprop.so)

expect "nonsense" cmake -S source/tests/packaging/consumer -B refused -DWAY=find_package \
  -DCOMPONENTS=nonsense -DCMAKE_PREFIX_PATH="$work/moved"

PKG_CONFIG_PATH=$(find "$work/moved" -name pkgconfig)
export PKG_CONFIG_PATH
LD_LIBRARY_PATH=$PKG_CONFIG_PATH/.. with_pkg_config igraph-labelprop examples/igraph_example.c cc
LD_LIBRARY_PATH=$PKG_CONFIG_PATH/.. with_pkg_config igraph-labelprop-dropin \
  tests/dropin/programs/plain_igraph.c cc
LD_LIBRARY_PATH=$PKG_CONFIG_PATH/.. with_pkg_config igraph-labelprop-leiden \
  tests/dropin/programs/leiden_cases.c cc
with_pkg_config labelprop examples/core_example.cpp c++ -std=c++17

echo "the headers of another igraph"
read -ra flags < <(pkg-config --cflags igraph-labelprop)
for change in 'VERSION_MAJOR +[0-9]+/VERSION_MAJOR 7' 'INTEGER_SIZE +64/INTEGER_SIZE 32'; do
  rm -rf other && cp -r "$(pkg-config --variable=includedir igraph)/igraph" other
  sed -Ei "s/define IGRAPH_${change/\//\/define IGRAPH_}/" other/igraph_{version,config}.h
  expect "error.*labelprop was built for" cc -Iother "${flags[@]}" -fsyntax-only source/examples/igraph_example.c
done

echo "pkg-config: the README's program, with each standard"
copy_readme_program
for compiler in g++ clang++-19; do
  for choice in "labelprop -std=c++17" labelprop-compiled{," -std=c++17"," -std=c++20"," -std=c++2b"}; do
    read -r package standard <<<"$choice"
    read -ra flags < <(pkg-config --cflags --libs "$package")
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

with_cmake without-igraph FetchContent 'core;bgl;compiled' -DCMAKE_DISABLE_FIND_PACKAGE_PkgConfig=ON \
  -DCMAKE_DISABLE_FIND_PACKAGE_igraph=ON -DCMAKE_DISABLE_FIND_PACKAGE_MPI=ON -DLABELPROP_ONE_UNIT=ON
# From the same checkout, a compiler cache has the engine.
with_cmake without-boost add_subdirectory 'igraph;igraph_dropin' \
  -DCMAKE_DISABLE_FIND_PACKAGE_Boost=ON -DLABELPROP_ONE_UNIT=ON -DSOURCE="$work/without-igraph/_deps/labelprop-src"
