#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <span>

#include "engine/graph/rows.hpp"

namespace labelprop::detail {

/// The arcs that `mark(first, last, stays, degrees)` keeps. For the rows from `first` to `last`, it
/// sets a flag for each arc and the new degree of each vertex.
rows marked_rows(const rows& all, std::span<const double> weights, const team& threads,
                 callback<std::size_t, std::size_t, std::uint8_t*, arc_id*> mark);

/// The arcs for which `keep(v, arc)` holds, with these weights, if there are any.
template <std::predicate<vertex_id, arc_id> Keep>
rows filter_rows(const rows& all, std::span<const double> weights, const team& threads, Keep keep) {
  return marked_rows(
      all, weights, threads,
      [&](std::size_t first, std::size_t last, std::uint8_t* stays, arc_id* degrees) {
        for (auto v = static_cast<vertex_id>(first); v < last; ++v) {
          arc_id degree = 0;
          for (arc_id arc = all.offsets[v], end = all.offsets[v + 1]; arc < end; ++arc) {
            degree += stays[arc] = keep(v, arc) ? 1 : 0;
          }
          degrees[v] = degree;
        }
      });
}

}  // namespace labelprop::detail
