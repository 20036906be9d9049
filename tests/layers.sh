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
  mkdir -p "$work/bgl_adapter/include" "$(dirname "$work/core/include/labelprop/$1")"
  echo "$2" >"$work/core/include/labelprop/$1"
  if "$root/.ci/layers.sh" "$work" >"$work/said" || ! grep -q "$3" "$work/said"; then
    echo "FAILED: $2 in $1 was not refused with '$3'"
    exit 1
  fi
}

refuses engine/a.hpp '#include <labelprop/kernels/b.hpp>' 'engine includes kernels'
refuses tracking/a.hpp '#include <labelprop/bgl.hpp>' 'tracking includes bgl'
refuses engine/a.hpp '#include "../kernels/b.hpp"' 'Write the include as'
refuses graph/a.hpp '#include <boost/graph/graph_traits.hpp>' 'The core includes boost'
refuses other/a.hpp '#include <vector>' 'other is not in the list'
