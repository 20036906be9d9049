// How well results match what was planted, or each other, for the benchmark and the tests.
#pragma once

#include <labelprop/core.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <utility>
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

/// For each vertex, the Jaccard overlap of the two communities that it is in.
inline std::vector<double> overlaps_of(const std::vector<std::int64_t>& first,
                                       const std::vector<std::int64_t>& second) {
  std::array<std::map<std::int64_t, double>, 2> sizes;
  std::map<std::pair<std::int64_t, std::int64_t>, double> shared;
  for (std::size_t v = 0; v < first.size(); ++v) {
    ++sizes[0][first[v]];
    ++sizes[1][second[v]];
    ++shared[{first[v], second[v]}];
  }
  std::vector<double> overlaps;
  overlaps.reserve(first.size());
  for (std::size_t v = 0; v < first.size(); ++v) {
    const double both = shared[{first[v], second[v]}];
    overlaps.push_back(both / (sizes[0][first[v]] + sizes[1][second[v]] - both));
  }
  return overlaps;
}

/// How well the confidence foretells who has an overlap of at least a half: the chance that such a
/// vertex has more of it than another. Nothing if all have, or none.
inline std::optional<double> auc_of(const std::vector<double>& confidence,
                                    const std::vector<double>& overlaps) {
  std::map<double, std::array<double, 2>> counts;  // Of those that move, and of those that stay.
  for (std::size_t v = 0; v < confidence.size(); ++v) {
    ++counts[confidence[v]][overlaps[v] >= 0.5 ? 1 : 0];
  }
  double moving = 0;
  double staying = 0;
  double in_order = 0;
  for (const auto& [value, count] : counts) {
    in_order += count[1] * (moving + (count[0] / 2));
    moving += count[0];
    staying += count[1];
  }
  return moving * staying > 0 ? std::optional(in_order / (moving * staying)) : std::nullopt;
}

/// The mean ARI of results from different seeds, which are in the same order in both lists.
inline double mean_agreement(const std::vector<std::vector<std::int64_t>>& first,
                             const std::vector<std::vector<std::int64_t>>& second) {
  double sum = 0;
  double pairs = 0;
  for (std::size_t i = 0; i < first.size(); ++i) {
    for (std::size_t j = 0; j < second.size(); ++j) {
      sum += i != j ? ari(first[i], second[j]) : 0;
      pairs += i != j ? 1 : 0;
    }
  }
  return sum / pairs;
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
