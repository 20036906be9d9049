#!/usr/bin/env bash
# The check of the layers passes on the library, and refuses each kind of include that it is for.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

"$root/.ci/layers.sh"

# refuses FILE LINE WORDS
refuses() {
  rm -rf "${work:?}"/*
  mkdir -p "$work/"{core,bgl_adapter}/include "$(dirname "$work/$1")"
  echo '#include <vector>' >"$work/core/include/first.hpp"
  echo "$2" >"$work/$1"
  if "$root/.ci/layers.sh" "$work" >"$work/said" || ! grep -q "$3" "$work/said"; then
    echo "FAILED: $2 in $1 was not refused with '$3'"
    exit 1
  fi
}

core=core/include/labelprop
refuses $core/engine/rounds/a.hpp '#include <labelprop/engine/kernels/b.hpp>' 'rounds includes engine/kernels'
refuses $core/tracking/a.hpp '#include <labelprop/bgl.hpp>' 'public includes bgl'
refuses $core/tracking/a.hpp '#include <labelprop/engine/entries/b.hpp>' 'public includes engine/entries'
refuses $core/engine/rounds/a.hpp '#include "../kernels/b.hpp"' 'Write the include as'
refuses $core/graph/a.hpp '#include <boost/graph/graph_traits.hpp>' 'The core includes boost'
refuses $core/engine/other/a.hpp '#include <vector>' 'other is not in the list'
refuses bgl_adapter/include/labelprop/bgl/a.hpp '#include <labelprop/engine/base.hpp>' 'Only the Parallel BGL'
refuses igraph_adapter/src/a.cpp 'detail::team threads(0);' 'must use the public interface'
