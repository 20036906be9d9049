#!/usr/bin/env bash
# layers.sh [ROOT]: fails if an include points upward, or if anything but the engine includes the engine.
#
# A file of the engine may include its own layer and those before it in the list. The core includes
# neither Boost nor igraph, and no adapter.
set -euo pipefail
cd "${1:-$(dirname "${BASH_SOURCE[0]}")/..}"

layers=(base tuning support graph rounds kernels schedules scores multilevel limits seeded variants
  analysis tracking entries distributed)
users=(core/src/{tables,pictures} igraph_adapter python_adapter r_adapter/src/binding apps examples)

{ grep -rnsE '^\s*#\s*include' core/include core/src/engine bgl_adapter "${users[@]}" || true; } | awk -v list="${layers[*]}" '
  function layer_of(path) {
    if (!sub(/^(core\/src\/)?engine\//, "", path)) return ""
    sub(/[.\/].*/, "", path)
    return path
  }
  function refuse(cause) { print place[1] ":" place[2] ": " cause; failed = 1 }
  BEGIN { for (count = split(list, names); count > 0; --count) height[names[count]] = count }
  {
    split($0, place, ":")
    split($0, quoted, /[<>"]/)
    from = layer_of(place[1])
    to = layer_of(quoted[2])
    if (quoted[2] ~ /\.\.\//) refuse("Write the include from the top of its library.")
    else if (place[1] ~ /^core/ && quoted[2] ~ /^(boost|igraph|labelprop\/bgl)/) refuse("The core includes " quoted[2] ".")
    else if (from == "" && to != "") refuse("Only the engine may include the engine.")
    else if (from != "" && !(from in height)) refuse(from " is not in the list of layers.")
    else if (to != "" && height[to] > height[from]) refuse(from " includes " to ", which is above it.")
  }
  END { exit failed }'

inside=$(grep -rnsE 'detail::|namespace .*detail|labelprop/detail/' "${users[@]}" || true)
if [[ -n $inside ]]; then
  echo "$inside"
  echo "These lines must use the public interface."
  exit 1
fi
