#!/usr/bin/env bash
# Builds and installs the C libraries against a static igraph, and against a shared one outside the
# system's folders. Both are the system's own, in another place.
set -euo pipefail
# shellcheck source=tests/packaging/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"

system=$(pkg-config --variable=libdir igraph)
programs=$root/tests/dropin/programs

# install_against NAME FILE...: the prefix NAME gets an igraph of these files, and labelprop for it.
install_against() {
  mkdir -p "$1/lib/pkgconfig"
  cp -a "${@:2}" "$1/lib"
  printf '%s\n' 'Name: igraph' 'Description: igraph' "Version: $(pkg-config --modversion igraph)" \
    "Libs: -L$work/$1/lib -ligraph" 'Libs.private: -lm -lstdc++' "Cflags: $(pkg-config --cflags igraph)" \
    >"$1/lib/pkgconfig/igraph.pc"
  export PKG_CONFIG_PATH=$work/$1/lib/pkgconfig:$work/$1-labelprop/lib/pkgconfig
  # One build folder serves both. The engine's flags are those of the tests' build, for a compiler cache.
  quietly cmake -S "$root" -B build -G Ninja -U '*igraph*' -DLABELPROP_WERROR=ON -DLABELPROP_BGL=OFF \
    -DLABELPROP_EXAMPLES=OFF -DCMAKE_INSTALL_LIBDIR=lib -DCMAKE_INSTALL_PREFIX="$work/$1-labelprop"
  quietly cmake --build build --target install
}

# with_pkg_config PACKAGE SOURCE [FLAG...] builds ./program.
with_pkg_config() {
  local flags
  read -ra flags < <(pkg-config --cflags --libs "$1")
  quietly cc "$2" "${@:3}" "${flags[@]}" -o program
}

echo "a static igraph"
install_against static "$system/libigraph.a"
expect "^0$" grep -c 'igraph.*\.so' <(ls static-labelprop/lib)
for package in igraph-labelprop-dropin igraph-labelprop; do
  with_pkg_config "$package" "$programs/igraph_module.c" -DAS_PROGRAM -D"${package//-/_}"
  expect "repeats: 1" ./program
  expect "handler: 9 The mode must be" ./program
done
with_pkg_config igraph-labelprop-leiden "$programs/leiden_cases.c"
expect "The graph is directed" ./program message
quietly cmake -S "$root/tests/packaging/consumer" -B consumer -G Ninja -DSOURCE="$root" -DWAY=find_package \
  -DCOMPONENTS='igraph;igraph_dropin' -DCMAKE_PREFIX_PATH="$work/static-labelprop"
quietly cmake --build consumer
expect "communities, modularity 0\." consumer/use_igraph
expect "no variant 'proof'" env LABELPROP_VARIANT=proof consumer/use_igraph_dropin

echo "a shared igraph elsewhere"
install_against elsewhere "$system"/libigraph.so*
expect "$work/elsewhere/lib/libigraph.so" ldd elsewhere-labelprop/lib/libigraph_labelprop.so
with_pkg_config igraph-labelprop-dropin "$programs/plain_igraph.c" -Wl,-rpath,"$work/elsewhere-labelprop/lib"
expect "$work/elsewhere/lib/libigraph.so" ldd program
expect "no variant 'proof'" env LABELPROP_VARIANT=proof ./program
