#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstdint>
#include <deque>
#include <tuple>
#include <utility>

#include "engine/multilevel/level.hpp"
#include "engine/rounds/ballots.hpp"
#include "engine/tracking/community_table.hpp"
#include "engine/tracking/dynamic_graph.hpp"

namespace labelprop::detail {

/// A changing graph with its communities. It keeps the sums that scores need, and the lists of what
/// the changes have left to be looked at.
struct tracked_graph {
  struct sums {
    double out_volume = 0;  ///< The votes that a community's members cast.
    double inside = 0;      ///< The votes between its members, when they were last counted.
    double drift = 0;  ///< The weight of the edges that have changed at its members since then.
    bool is_touched = false;  ///< Whether any has changed since the last search.

    static auto saved_members(maybe_const<sums> auto& it) {
      return std::tie(it.out_volume, it.inside, it.drift, it.is_touched);
    }
  };

  struct vertex_sums {
    double volume = 0;       ///< The votes that it got when it last chose.
    double unheard = 0;      ///< The weight of those that have changed since then.
    std::int64_t edges = 0;  ///< Those with a weight, to other vertices.

    static auto saved_members(maybe_const<vertex_sums> auto& it) {
      return std::tie(it.volume, it.unheard, it.edges);
    }
  };

  dynamic_graph graph;
  /// The communities with fixed vertices are classes: they take in all that they reach, and neither
  /// divide nor feel the penalty.
  bool classifies = false;
  community_table communities = {};
  buffer<sums> by_label = {};
  buffer<vertex_sums> by_vertex = {};
  double total = 0;
  double changed = 0;     ///< The weight of the votes that have changed since the last search.
  std::int64_t arcs = 0;  ///< The number of the votes behind `total`, parallel ones as one.
  std::int64_t mutual_arcs = 0;
  std::int64_t members = 0;  ///< The vertices that have an edge.
  std::int64_t lone = 0;     ///< The others, but for those that were removed.
  double inside = 0;         ///< The sum of that of `by_label`.
  double peak_total = 0;     ///< The greatest total since the sums were last counted.
  double unit = 0;  ///< A power of two near the first weights. Weights are kept in this unit.

  std::deque<vertex_id> due = {};  ///< Vertices that should choose again.
  buffer<std::uint8_t> is_due = {};
  buffer<label_id> drifted = {};  ///< With repeats.
  /// The labels whose `is_touched` is set, and some whose flag was cleared since.
  buffer<label_id> touched = {};
  /// Each piece of a community that is not connected has one of these vertices.
  buffer<vertex_id> cut_ends = {};
  mutable ballot_box<double> voters = {};  ///< Scratch space.

  /// The lists that are not saved are empty between batches.
  static auto saved_members(maybe_const<tracked_graph> auto& it) {
    return std::tie(it.graph, it.classifies, it.communities, it.by_label, it.by_vertex, it.total,
                    it.changed, it.arcs, it.mutual_arcs, it.members, it.lone, it.inside,
                    it.peak_total, it.unit, it.touched);
  }

  [[nodiscard]] bool is_class(label_id label) const {
    return classifies && communities.is_pinned(label);
  }

  [[nodiscard]] double in_units(double weight) {
    if (unit == 0 && weight > 0) {
      unit = std::ldexp(1.0, std::ilogb(weight));
    }
    return weight > 0 ? std::clamp(weight / unit, 0x1p-900, 0x1p900) : 0;
  }

  /// What an end adds to a volume. Loops do not count.
  static double volume_of(vertex_id v, const edge_end& end) {
    return end.other == v ? 0 : end.weight;
  }

  enum class flow : std::uint8_t { in, out };

  [[nodiscard]] double volume_of(vertex_id v, flow way) const;

  /// The other vertices that vote at `v`, each with all its votes in one entry. The list lasts
  /// until the next call.
  [[nodiscard]] ballots<double> voters_of(vertex_id v) const;

  /// The sums of a vertex, with the votes from its community as those inside.
  [[nodiscard]] group group_of(vertex_id v, ballots<double> its_voters) const;

  [[nodiscard]] graph_sums whole() const;

  /// The number of the communities that have an edge.
  [[nodiscard]] double group_count() const {
    return std::max(1.0, static_cast<double>(communities.count()) - static_cast<double>(lone));
  }

  /// The votes that one community, or all, cast at others, as far as they have been counted.
  [[nodiscard]] double outer(label_id label) const {
    return std::max(0.0, by_label[label].out_volume - by_label[label].inside);
  }
  [[nodiscard]] double outer() const { return std::max(0.0, total - inside); }

  /// Counts the sums of a community from its edges.
  group recount(label_id label);

  void recount_all();

  /// To be called once the first edges are in the graph.
  void begin();

  label_id fresh_label() {
    const label_id label = communities.fresh_label();
    by_label.resize(communities.label_bound(), {});
    inside -= std::exchange(by_label[label], {}).inside;
    return label;
  }

  void wake(vertex_id v);

  /// A vote at `v` has changed. A hub waits for more such changes, which spreads the cost of its
  /// visit over them.
  void disturb(vertex_id v, vertex_id voter, double weight);

  vertex_id take_due() {
    const vertex_id v = due.front();
    due.pop_front();
    is_due[v] = 0;
    return v;
  }

  void drift(label_id label, double weight);

  void move(vertex_id v, label_id to);

  /// The change must be possible.
  void apply(const change& next);

 private:
  /// As `voters_of`, over the ends that count.
  template <std::predicate<const edge_end&> Counts>
  [[nodiscard]] ballots<double> neighbors_of(vertex_id v, Counts counts) const;

  void leave(vertex_id v);

  void change_edge(const change& next);

  /// Adds the arcs of a pair that has so many edges each way to the counts, or takes them off.
  void count_arcs(std::int64_t incoming, std::int64_t outgoing, int sign);

  /// The edges of `v` to the other have gained this much weight, and so many edges that have any.
  void account(vertex_id v, vertex_id other, bool is_outgoing, double weight, int edges);
};

}  // namespace labelprop::detail
