// From the arcs of communities to their statistics, on one machine or on a rank.
#pragma once

#include <labelprop/analysis/measures.hpp>

#include <cstddef>
#include <cstdint>
#include <span>

#include "engine/multilevel/level.hpp"

namespace labelprop::detail {

struct community_sums {
  group votes = {};
  double loops = 0;
  std::size_t size = 0;

  friend community_sums operator+(const community_sums& a, const community_sums& b) {
    return {.votes = a.votes + b.votes, .loops = a.loops + b.loops, .size = a.size + b.size};
  }
};

/// `finest` is the level of `graph` with loops ignored. `groups` goes on over any ghosts.
buffer<community_sums> sum_communities(const vote_graph& graph, const level& finest,
                                       std::span<const std::uint32_t> groups, std::size_t count,
                                       const team& threads);

/// Turns sums in the unit of the votes into figures in the caller's. `all_loops` is the weight of
/// the loops in the whole graph.
statistics read_statistics(std::span<const community_sums> communities, const level& finest,
                           double all_loops);

}  // namespace labelprop::detail
