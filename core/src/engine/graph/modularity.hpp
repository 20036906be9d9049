// Modularity on rows: for the public function, the stop rule that watches it, and across ranks.
#pragma once

#include <cstdint>
#include <span>

#include "engine/graph/rows.hpp"

namespace labelprop::detail {

void check_resolution(double resolution);

/// Modularity is the sum over all arcs `v -> u` of `w/W * ([same community] - resolution *
/// out(u's)/W)`, where `W` is the weight of all arcs and `out` that of the arcs which leave a
/// community's vertices. An undirected edge is two arcs, so an undirected loop counts double.
///
/// Returns the part of it from these rows, whose `groups` go on over any ghosts. All groups from
/// their number up count as one. `unit` is the greatest weight, in which no sum overflows.
/// `make_whole(out, total)` replaces the sums over these rows by those over the whole graph.
double modularity_part(const rows& graph, bool directed, std::span<const std::uint32_t> groups,
                       double resolution, double unit, const team& threads,
                       callback<buffer<double>&, double&> make_whole);

double modularity_of(const rows& graph, bool directed, std::span<const std::uint32_t> groups,
                     double resolution, const team& threads);

}  // namespace labelprop::detail
