#!/usr/bin/env bash
# layers.sh [ROOT]: fails if an include points upward. A file may include its own layer and those
# before it in the list. The core includes neither Boost nor igraph.
set -euo pipefail
cd "${1:-$(dirname "${BASH_SOURCE[0]}")/..}"

layers=(version.hpp config.hpp options.hpp support graph engine communities kernels schedules scores modular
  limits known variants label_propagation.hpp analysis tracking core.hpp distributed bgl)

grep -rnE '^\s*#\s*include' core/include bgl_adapter/include | awk -v list="${layers[*]}" '
  function layer_of(path) { sub(/.*labelprop\//, "", path); sub(/\/.*/, "", path); return path == "bgl.hpp" ? "bgl" : path }
  function refuse(cause) { print place[1] ":" place[2] ": " cause; failed = 1 }
  BEGIN { for (count = split(list, names); count > 0; --count) height[names[count]] = count }
  {
    split($0, place, ":")
    split($0, quoted, /[<>"]/)
    from = layer_of(place[1])
    to = layer_of(quoted[2])
    if (!(from in height)) refuse(from " is not in the list of layers.")
    else if ($0 ~ /include *"/) refuse("Write the include as <labelprop/...>.")
    else if (place[1] ~ /^core/ && quoted[2] ~ /^(boost|igraph)/) refuse("The core includes " quoted[2] ".")
    else if (quoted[2] ~ /^labelprop\// && height[to] > height[from]) refuse(from " includes " to ", which is above it.")
  }
  END { exit failed }'
