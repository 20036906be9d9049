// What the generators share.
#pragma once

#include <labelprop/graph/csr_graph.hpp>

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

#include "generators/random.hpp"

namespace labelprop::generators {

/// Puts the lower end first, sorts, and drops loops and repeats.
inline void simplify(std::vector<plain_edge>& edges) {
  std::erase_if(edges, [](plain_edge edge) { return edge.source == edge.target; });
  for (plain_edge& edge : edges) {
    if (edge.source > edge.target) {
      std::swap(edge.source, edge.target);
    }
  }
  const auto key = [](plain_edge edge) {
    return (std::uint64_t{edge.source} << 32U) | edge.target;
  };
  std::sort(edges.begin(), edges.end(),
            [&](plain_edge a, plain_edge b) { return key(a) < key(b); });
  edges.erase(std::unique(edges.begin(), edges.end(),
                          [&](plain_edge a, plain_edge b) { return key(a) == key(b); }),
              edges.end());
}

}  // namespace labelprop::generators
