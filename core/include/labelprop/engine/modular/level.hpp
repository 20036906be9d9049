#pragma once

#include <labelprop/engine/rounds/pieces.hpp>
#include <labelprop/engine/rounds/scope.hpp>
#include <labelprop/engine/tuning.hpp>

namespace labelprop::detail {

/// The mean of two units, by the weights that they stand for. A square might overflow.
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
  /// The weight of the arc that a typical part of `in_volume` comes over: the sum of the squares,
  /// divided by the sum. So `in_volume / unit` is the number of arcs that matter.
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

/// By how much the votes for a vertex's label exceed all others, at least.
using lead = std::uint8_t;

/// That by all of its volume. Like `all_points`, it is irrational.
inline constexpr double whole_lead = 254.55844122715711;
inline constexpr lead sole_lead = 255;  ///< No other label has a vote.

/// Labels, and the lead of each if that is known.
struct led_labels {
  buffer<label_id> labels;
  buffer<lead> leads = {};
};

class penalized;

/// A graph as modularity sees it. A vertex may stand for a cluster of the caller's vertices, and
/// the graph may be only a part of the caller's. So volumes are kept apart from the edges. The rows
/// have no loops, and only the caller's own may have directions.
struct level {
  using rule = penalized;  ///< By which its vertices move.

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

  [[nodiscard]] std::size_t size() const { return graph->vertex_count(); }
  [[nodiscard]] const vote_graph& votes() const { return *graph; }
  [[nodiscard]] std::size_t label_count() const { return size(); }
  [[nodiscard]] bool is_fixed(std::size_t v) const { return !fixed.empty() && fixed[v] != 0; }
  [[nodiscard]] double out_volume_of(std::size_t v) const {
    return out_volume.empty() ? in_volume[v] : out_volume[v];
  }

  [[nodiscard]] group group_of(std::size_t v) const {
    return groups.empty() ? group_with(v, graph->typical_vote(v, in_volume[v])) : groups[v];
  }

  /// That of one of the caller's vertices, whose unit is known.
  [[nodiscard]] group group_with(std::size_t v, double unit) const {
    const auto arcs = static_cast<double>(graph->voters().degree(v));
    return {.in_volume = in_volume[v],
            .out_volume = out_volume_of(v),
            .members = in_volume[v] + out_volume_of(v) > 0 ? 1.0 : 0.0,
            .arcs = arcs,
            .arc_pairs = arcs * (arcs - 1),
            .unit = unit};
  }

  /// The votes that a vertex gets from its own cluster, as `inside` and `inside_unit`.
  [[nodiscard]] group votes_within(std::size_t v, std::span<const label_id> clusters) const {
    const bool weighted = !graph->weights().empty();
    double sum = 0;
    double squares = 0;  // Divided by the volume.
    graph->for_each_vote(v, [&](vertex_id u, double vote) {
      const double inside = clusters[u] == clusters[v] ? 1 : 0;
      sum += inside * vote;
      squares += weighted ? inside * vote * (vote / in_volume[v]) : 0;
    });
    return {.inside = sum,
            .inside_unit = !weighted || sum == 0 ? 1 : squares * (in_volume[v] / sum)};
  }

  /// Takes the volumes from the groups.
  void copy_volumes(const team& threads) {
    in_volume.resize(groups.size());
    out_volume.resize(graph->symmetric() ? 0 : groups.size());
    threads.for_each(groups.size(), [&](std::size_t v) {
      in_volume[v] = groups[v].in_volume;
      if (!out_volume.empty()) {
        out_volume[v] = groups[v].out_volume;
      }
    });
  }

  [[nodiscard]] clustering pieces(std::span<const label_id> labels, const team& threads) const {
    return pieces_of(*graph, labels, fixed, threads);
  }
};

/// A level, or one rank's part of one.
template <class Level>
concept any_level = std::derived_from<Level, level>;

/// Leaves the level only the arcs for which `keep(v, voter)` holds. Its graph must have another
/// owner.
template <any_level Level, predicate<vertex_id, vertex_id> Keep>
void keep_arcs(Level& graph, const team& threads, Keep keep) {
  using votes_type = std::remove_cvref_t<decltype(graph.votes())>;
  graph.graph = std::make_shared<votes_type>(graph.votes(), graph.votes().voters_if(threads, keep));
}

/// The level with its vertices and volumes, but without the edges between communities.
template <any_level Level>
Level within(const Level& graph, std::span<const label_id> communities, const team& threads) {
  Level part = graph;
  keep_arcs(part, threads,
            [&](vertex_id v, vertex_id u) { return communities[u] == communities[v]; });
  return part;
}

}  // namespace labelprop::detail
