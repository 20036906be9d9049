#!/usr/bin/env bash
# newest.sh BUILD: runs the adapters' tests against igraph 1.0 and the newest Boost from conda-forge.
# Then the drop-in of BUILD, which is for the system's igraph, must serve callers of the other.
build=$(cd "$1" && pwd)
set -euo pipefail
# shellcheck source=tests/packaging/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"

has_micromamba "igraph 1.0 and the newest Boost" || exit 0
conda_packages newest 'igraph=1.0' python-igraph libboost-devel
prefix=$root/build/conda/newest
newest=$root/build/newest

# That Boost needs the newer libstdc++ that lies beside it, which the programs get when they run.
# With -L for that folder, CMake would take it for one of the system and give them no path to it.
PKG_CONFIG_PATH=$prefix/lib/pkgconfig quietly cmake -S "$root" --preset tests -B "$newest" -DLABELPROP_MPI=OFF \
  -DCMAKE_EXE_LINKER_FLAGS=-Wl,--allow-shlib-undefined -DBoost_DIR="$(echo "$prefix"/lib/cmake/Boost-*)" -DLABELPROP_WERROR=ON
grep -E '^(labelprop_igraph_pc_VERSION|Boost_DIR):' "$newest/CMakeCache.txt"
quietly cmake --build "$newest" -j 2 --target test_{igraph_adapter,dropin,bgl_adapter,bgl_graphs}
ctest --test-dir "$newest" --output-on-failure --no-tests=error -R '^(igraph_adapter|dropin|bgl_adapter|bgl_graphs)$'

# both_series DROPIN: each of two modules in one program keeps its own igraph, and gets the drop-in.
both_series() {
  LD_PRELOAD=$1/lib/libigraph_labelprop_dropin.so "$build/bin/load_module" \
    "$newest/lib/libigraph_module.so" "$build/lib/libigraph_module.so" >told
  for words in "own igraph: 1" "repeats: 1" "The mode must be" "handler: 13" "interrupted: 1"; do
    expect "^2$" grep -c "$words" told
  done
}
both_series "$build"
both_series "$newest"

dropin=$build/lib/libigraph_labelprop_dropin.so
echo 'int use_igraph(void); int main(void) { return use_igraph(); }' >indirect.c
quietly cc indirect.c "$newest/lib/libigraph_module.so" -Wl,-rpath,"$newest/lib" -o indirect
expect "own igraph: 1" env LD_PRELOAD="$dropin" ./indirect
expect "The mode must be" env LD_PRELOAD="$dropin" ./indirect

# Louvain and Leiden have other arguments in the two series, and each build serves both.
for caller in "$build" "$newest"; do
  for library in "$build" "$newest"; do
    diff <("$caller/bin/leiden_cases") <(LD_PRELOAD=$library/lib/libigraph_labelprop_leiden.so "$caller/bin/leiden_cases")
  done
done
expect "has the vertex weight -1" env LD_PRELOAD="$build/lib/libigraph_labelprop_leiden.so" "$prefix/bin/python" \
  -c 'import igraph; igraph.Graph.Ring(3).community_leiden(node_weights=[1, -1, 1])'

script='import igraph; print(len(igraph.Graph.Ring(9).community_label_propagation().membership), "labels")'
expect "9 labels" env LD_PRELOAD="$dropin" "$prefix/bin/python" -c "$script"
expect "no variant 'proof'" env LD_PRELOAD="$dropin" LABELPROP_VARIANT=proof "$prefix/bin/python" -c "$script"
