// Places for the vertices of a drawing.
#pragma once

#include <labelprop/graph/adjacency.hpp>

#include <cstddef>
#include <vector>

#include "pictures/picture.hpp"

namespace labelprop::pictures {

struct disc {
  double x = 0;
  double y = 0;
  double radius = 0;
};

/// The place of seed `i` in a sunflower. The seeds lie evenly, each on an area of about 3.
point sunflower_seed(std::size_t i);

/// The layout of Fruchterman and Reingold (1991), in which an edge pulls by its weight. If the
/// discs are `placed` already, they move only a little. A step costs the square of their number.
void lay_out(std::vector<disc>& discs, const std::vector<weighted_edge>& edges, bool placed);

/// Moves the discs into the square from 0 to `side`, and apart as far as there is room.
void fit_into(std::vector<disc>& discs, double side);

}  // namespace labelprop::pictures
