// Gives the first level the vertex weights of its objective.
#pragma once

#include <span>

#include "engine/multilevel/level.hpp"

namespace labelprop::detail {

/// In any unit, with one entry for each vertex of this rank. `in` is empty if it is the same.
struct weight_lists {
  std::span<const double> out;
  std::span<const double> in = {};
};

/// Scales each list to the graph's volume, and makes them the level's weights. If they are then its
/// volumes, the level stays as it is, and gives the result of modularity at its speed.
///
/// Returns the resolution at which a pair of vertices costs `price` times the product of their
/// given weights, in the unit of the caller's edges.
double set_weights(level& finest, weight_lists given, double price, const team& threads);

/// Gives a level without directions the weights of directed modularity. `leaving` has the weight of
/// the edges that leave each vertex, in any unit.
void set_directed_weights(level& finest, std::span<const double> leaving, const team& threads);

}  // namespace labelprop::detail
