// Planted groups that change from one slice of time to the next.
#pragma once

#include <labelprop/analysis/timeline.hpp>

#include <cstddef>
#include <cstdint>
#include <vector>

namespace labelprop::generators {

struct drift_parameters {
  std::size_t vertices = 1000;
  std::size_t slices = 10;
  std::size_t groups = 10;  ///< At first. There must be 3 or more.
  double degree = 10;       ///< The mean, in each slice.
  double mixing = 0.3;      ///< The share of the edges whose second end is any vertex.
  double drift = 0.03;      ///< The share of the vertices that change their group in each slice.
  /// After a third of the slices one group splits, and after two thirds two others merge.
  bool has_events = true;
};

struct drifting_groups {
  sliced_graph graph;
  std::vector<std::vector<std::int64_t>> groups = {};  ///< In each slice, that of each vertex.

  /// The mean over the slices of the adjusted Rand index.
  [[nodiscard]] double score(const timeline& found) const;
};

/// Each slice is a simple graph. A vertex without an edge is not in it.
drifting_groups drifting(const drift_parameters& wanted, std::uint64_t seed);

/// The multislice modularity of Mucha et al. (2010), by its definition: only consecutive slices are
/// tied, each by the weight `tie`. The timeline may come from any method.
double multislice_modularity(const sliced_graph& graph, const timeline& found, double tie,
                             double resolution = 1);

}  // namespace labelprop::generators
