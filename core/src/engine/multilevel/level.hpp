#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>

#include "engine/multilevel/objective.hpp"
#include "engine/multilevel/slice_weights.hpp"
#include "engine/rounds/scope.hpp"

namespace labelprop::detail {

/// The mean of two units (see `group`), weighted by `a` and `b`. It forms no square, which might
/// overflow.
constexpr double joint_unit(double a, double a_unit, double b, double b_unit) {
  if (a_unit == b_unit || b == 0) {
    return a_unit;
  }
  return a == 0 ? b_unit : (a_unit * (a / (a + b))) + (b_unit * (b / (a + b)));
}

/// The sums over a group of the caller's vertices. An undirected edge is a vote at each end.
struct group {
  double in_volume = 0;   ///< The votes that its members get.
  double out_volume = 0;  ///< The votes that they cast.
  double inside = 0;      ///< The votes that they get from each other.
  double members = 0;     ///< Those without an edge do not count.
  double arcs = 0;        ///< The number of the votes that they get.
  double arc_pairs = 0;   ///< The sum of `arcs * (arcs - 1)` over its members.
  /// The unit in which evidence counts weights: the sum of the squares of the weights behind
  /// `in_volume`, divided by their sum. So `in_volume / unit` is the effective number of arcs.
  double unit = 0;
  double inside_unit = 0;  ///< The same for `inside`.

  friend bool operator==(const group&, const group&) = default;

  /// Adds all but `inside` and the units.
  void add_counts(const group& other) {
    in_volume += other.in_volume;
    out_volume += other.out_volume;
    members += other.members;
    arcs += other.arcs;
    arc_pairs += other.arc_pairs;
  }

  /// Leaves out the votes between the two.
  friend group operator+(group a, const group& b) {
    a.unit = joint_unit(a.in_volume, a.unit, b.in_volume, b.unit);
    a.inside_unit = joint_unit(a.inside, a.inside_unit, b.inside, b.inside_unit);
    a.inside += b.inside;
    a.add_counts(b);
    return a;
  }
};

/// The sums over all of the caller's graph, but for `inside` and the units.
struct graph_sums : group {
  double mutual = 1;  ///< The share of the arcs that have an arc back.
};

/// A lower bound on the votes for a vertex's label less all its other votes, as a share of its
/// volume.
using vote_margin = std::uint8_t;

/// The margin of all of its volume. Like `all_points`, it is irrational.
inline constexpr double full_margin = 254.55844122715711;
inline constexpr vote_margin unopposed = 255;  ///< No other label has a vote.

/// Labels, and the vote margin of each vertex if that is known.
struct labels_with_margins {
  buffer<label_id> labels;
  buffer<vote_margin> margins = {};
};

/// A graph as the objective sees it. A vertex may stand for a cluster of the caller's vertices, and
/// the graph may be only a part of the caller's. So volumes are kept apart from the edges. The rows
/// have no loops, and only the caller's own may have directions.
struct level {
  std::shared_ptr<const vote_graph> graph;
  buffer<double> in_volume = {};
  buffer<double> out_volume = {};  ///< Empty if undirected.
  buffer<group> groups = {};       ///< Empty if the vertices are the caller's, with all their arcs.
  graph_sums whole = {};
  buffer<std::uint8_t> fixed = {};
  std::size_t depth = 0;  ///< The number of contractions that led here.
  /// How many of the caller's vertices each stands for, if that matters.
  buffer<label_id> sizes = {};
  std::size_t max_size = 0;  ///< The most `sizes` that a label may have. 0 is no limit.
  bool is_signed = false;    ///< Votes may be negative. The volumes count them without their signs.
  buffer<vertex_weight> weights = {};  ///< Those of the objective. Empty if they are the volumes.
  bool has_directed_weights = false;   ///< Whether `weights` differ between out and in.
  /// If not null, the penalties come from these, and from no other weights. On one machine.
  std::shared_ptr<const slice_weights> slices = {};

  [[nodiscard]] std::size_t size() const { return graph->vertex_count(); }
  [[nodiscard]] const vote_graph& votes() const { return *graph; }
  [[nodiscard]] const graph_scope& scope() const { return graph->scope(); }
  [[nodiscard]] std::size_t label_count() const { return scope().label_count(*graph); }
  [[nodiscard]] bool is_fixed(std::size_t v) const { return !fixed.empty() && fixed[v] != 0; }
  [[nodiscard]] double out_volume_of(std::size_t v) const {
    return out_volume.empty() ? in_volume[v] : out_volume[v];
  }

  [[nodiscard]] vertex_weight weight_of(std::size_t v) const {
    return weights.empty() ? vertex_weight{.out = out_volume_of(v), .in = in_volume[v]}
                           : weights[v];
  }

  [[nodiscard]] objective objective_at(double resolution) const {
    return {.resolution = resolution, .total = whole.in_volume};
  }

  [[nodiscard]] group group_of(std::size_t v) const {
    return groups.empty() ? group_with(v, graph->typical_vote(v, in_volume[v])) : groups[v];
  }

  /// The group of one of the caller's vertices, whose unit is known.
  [[nodiscard]] group group_with(std::size_t v, double unit) const;

  /// The votes that a vertex gets from its own cluster, as `inside` and `inside_unit`.
  [[nodiscard]] group votes_within(std::size_t v, std::span<const label_id> clusters) const;

  /// Takes the volumes from the groups.
  void copy_volumes(const team& threads);

  /// The pieces of the labels that hang together by positive votes, as `pieces_of`.
  [[nodiscard]] clustering pieces(std::span<const label_id> labels, const team& threads) const;
};

/// Leaves the level only the arcs for which `keep(v, voter)` holds. Its graph must have another
/// owner.
template <std::predicate<vertex_id, vertex_id> Keep>
void keep_arcs(level& graph, const team& threads, Keep keep) {
  graph.graph = std::make_shared<vote_graph>(graph.votes(), graph.votes().voters_if(threads, keep));
}

/// Each vertex and ghost with a label of its own. Given `communities`, the vertices that are fixed
/// to one of them share a label.
buffer<label_id> singletons(const level& graph, std::span<const label_id> communities = {});

}  // namespace labelprop::detail
