// For those who write an adapter or a command: when to warn that a result means nothing.
#pragma once

#include <labelprop/analysis/community_statistics.hpp>

#include <algorithm>

namespace labelprop {

/// The communities that are one vertex without an edge to another.
inline std::uint64_t lone_vertices(const statistics& figures) {
  return static_cast<std::uint64_t>(
      std::count_if(figures.communities.begin(), figures.communities.end(),
                    [](const auto& each) { return each.size == 1 && each.cut == 0; }));
}

/// Whether a random graph with the same degrees has communities as good. In a small graph even true
/// groups may lack evidence, so that takes 1,000 vertices that are not `lone`.
constexpr bool is_like_chance(double evidence_share, std::uint64_t vertices, std::uint64_t lone) {
  return vertices >= 1000 + lone && evidence_share < 0.002;
}

}  // namespace labelprop
