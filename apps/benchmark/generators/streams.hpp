// A graph that reaches a tracker edge by edge.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "generators.hpp"

namespace labelprop::generators {

struct stream_parameters {
  std::size_t isolated = 0;  ///< Further vertices, which get no edge.
  /// How often the graph is streamed. Each time its vertices are removed, and come back under new
  /// ids.
  std::size_t generations = 1;
};

/// The communities, as `0..k-1`, of a tracker that starts without edges and gets them in a random
/// order, 100 to a batch.
std::vector<std::int64_t> streamed(const generated_graph& graph, const stream_parameters& wanted,
                                   std::uint64_t seed);

}  // namespace labelprop::generators
