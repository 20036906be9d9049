#!/usr/bin/env bash
# layers.sh [ROOT]: fails if an include points upward, or if an adapter reaches into the engine.
#
# A file may include its own layer and those before it in the list. A public header may include the
# engine only for its entry points, without LABELPROP_COMPILED. The core includes neither Boost nor igraph.
set -euo pipefail
cd "${1:-$(dirname "${BASH_SOURCE[0]}")/..}"

layers=(public engine/{base.hpp,tuning.hpp,support,graph,rounds,kernels,schedules,scores,modular,limits,known}
  engine/{variants,analysis,tracking,entries,distributed} bgl)

grep -rnE '^\s*#\s*(include|ifndef LABELPROP_COMPILED|endif)' core/include bgl_adapter/include | awk -v list="${layers[*]}" '
  function layer_of(path,   parts) {
    sub(/.*labelprop\//, "", path)
    split(path, parts, "/")
    return parts[1] == "engine" ? "engine/" parts[2] : parts[1] ~ /^bgl/ ? "bgl" : "public"
  }
  function refuse(cause) { print place[1] ":" place[2] ": " cause; failed = 1 }
  BEGIN { for (count = split(list, names); count > 0; --count) height[names[count]] = count }
  !/#[ \t]*include/ { header_only = /ifndef/; next }
  {
    split($0, place, ":")
    split($0, quoted, /[<>"]/)
    from = layer_of(place[1])
    to = quoted[2] ~ /^labelprop\// ? layer_of(quoted[2]) : ""
    on_ranks = place[1] ~ /bgl\/(distributed|mpi_transport)\.hpp/
    if (!(from in height)) refuse(from " is not in the list of layers.")
    else if ($0 ~ /include *"/) refuse("Write the include as <labelprop/...>.")
    else if (place[1] ~ /^core/ && quoted[2] ~ /^(boost|igraph)/) refuse("The core includes " quoted[2] ".")
    else if (from == "public" && to == "engine/entries" && header_only) next
    else if (height[to] > height[from]) refuse(from " includes " to ", which is above it.")
    else if (from == "bgl" && to ~ /^engine/ && !on_ranks) refuse("Only the Parallel BGL may include the engine.")
  }
  END { exit failed }'

inside=$(grep -rnsE 'detail::|namespace .*detail|labelprop/(engine|detail)/' igraph_adapter python_adapter apps examples \
  --exclude-dir=benchmark --exclude=ranks.hpp || true)
if [[ -n $inside ]]; then
  echo "$inside"
  echo "These lines must use the public interface."
  exit 1
fi
