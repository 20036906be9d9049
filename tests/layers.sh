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

engine=core/src/engine
refuses $engine/rounds/a.hpp '#include "engine/kernels/b.hpp"' 'rounds includes kernels'
refuses $engine/base.hpp '#include "engine/tuning.hpp"' 'base includes tuning'
refuses $engine/rounds/a.cpp '#include "../kernels/b.hpp"' 'Write the include from'
refuses $engine/other/a.hpp '#include <vector>' 'other is not in the list'
refuses core/include/labelprop/a.hpp '#include <labelprop/bgl.hpp>' 'The core includes labelprop/bgl'
refuses core/include/labelprop/a.hpp '#include <boost/graph/graph_traits.hpp>' 'The core includes boost'
for user in core/include/labelprop core/src/tables bgl_adapter/include/labelprop/bgl apps/benchmark; do
  refuses $user/a.hpp '#include "engine/base.hpp"' 'Only the engine may'
done
refuses igraph_adapter/src/a.cpp 'detail::callback<> work;' 'must use the public interface'
