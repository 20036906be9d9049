// How well a hierarchy and an overlap match what was planted, for the benchmark and the tests.
#pragma once

#include <labelprop/core.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <map>
#include <vector>

#include "generators/generators.hpp"

namespace labelprop::benchmark {

inline double best_nmi(const hierarchy& found, const std::vector<std::uint32_t>& groups) {
  double best = 0;
  for (const hierarchy::level& level : found.levels) {
    best = std::max(best, nmi(level.communities, groups));
  }
  return best;
}

/// Of the vertices that are found in several communities, against those planted in two.
inline double overlap_f1(const overlap& found, const generators::generated_graph& graph) {
  double hits = 0;
  double claims = 0;
  for (std::size_t v = 0; v < graph.vertex_count; ++v) {
    const bool claimed = found.shares[v].size() > 1;
    const bool planted = graph.groups[v] != graph.other_groups[v];
    hits += claimed && planted ? 2 : 0;
    claims += (claimed ? 1 : 0) + (planted ? 1 : 0);
  }
  return hits / claims;
}

inline std::vector<std::vector<std::uint32_t>> without_small_groups(
    std::vector<std::vector<std::uint32_t>> cover) {
  std::map<std::uint32_t, std::size_t> sizes;
  for (const std::vector<std::uint32_t>& groups : cover) {
    for (const std::uint32_t group : groups) {
      ++sizes[group];
    }
  }
  for (std::vector<std::uint32_t>& groups : cover) {
    std::erase_if(groups, [&](std::uint32_t group) { return sizes[group] < 5; });
  }
  return cover;
}

/// The best-match F1 against the planted cover, without the communities of under 5 vertices.
inline double cover_f1(const overlap& found, const generators::generated_graph& graph) {
  std::vector<std::vector<std::uint32_t>> cover(found.shares.size());
  for (std::size_t v = 0; v < cover.size(); ++v) {
    for (const community_share share : found.shares[v]) {
      cover[v].push_back(static_cast<std::uint32_t>(share.community));
    }
  }
  return best_match_f1(without_small_groups(cover), without_small_groups(graph.cover));
}

/// Groups of up to 50, of which `shared` vertices have so many `each`.
struct overlap_case {
  std::size_t vertices;
  std::size_t shared;
  std::uint32_t each;
  double degree;
  double mixing;
  std::uint32_t min_size = 20;

  [[nodiscard]] generators::generated_graph make(std::uint64_t seed) const {
    return generators::shuffled(generators::overlapping_lfr({.vertices = vertices,
                                                             .mean_degree = degree,
                                                             .max_degree = 50,
                                                             .mixing = mixing,
                                                             .min_size = min_size,
                                                             .max_size = 50},
                                                            shared, each, seed),
                                seed);
  }
};

inline constexpr std::array<overlap_case, 5> overlap_cases{{{1000, 100, 2, 20, 0.1},
                                                            {1000, 500, 3, 25, 0.01},
                                                            {2000, 600, 4, 30, 0.1},
                                                            {2000, 200, 6, 30, 0.1},
                                                            {1000, 100, 2, 10, 0.3, 10}}};

}  // namespace labelprop::benchmark
