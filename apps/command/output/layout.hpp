// Places for the vertices of a drawing.
#pragma once

#include <labelprop/graph/csr_graph.hpp>

#include <cstddef>
#include <vector>

namespace labelprop::cli {

struct disc {
  double x = 0;
  double y = 0;
  double radius = 0;
};

/// igraph's layout after Fruchterman and Reingold (1991), in which an edge pulls by its weight. The
/// result is the same each time. If the discs are `placed` already, they move only a little.
void lay_out(std::vector<disc>& discs, const std::vector<weighted_edge>& edges, bool placed);

/// Moves the discs into the square from 0 to `side`, and apart as far as there is room.
void fit_into(std::vector<disc>& discs, double side);

}  // namespace labelprop::cli
