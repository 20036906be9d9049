#pragma once

#include <labelprop/engine/modular/level.hpp>
#include <labelprop/engine/rounds/tally.hpp>
#include <labelprop/engine/tracking/community_table.hpp>
#include <labelprop/engine/tracking/dynamic_graph.hpp>

#include <deque>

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
  buffer<label_id> touched = {};  ///< The labels that are, and some that were.
  /// Each piece of a community that is not connected has one of these vertices.
  buffer<vertex_id> cut_ends = {};
  mutable tally<double> voters = {};  ///< Scratch space.

  /// The other lists are empty between batches.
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

  [[nodiscard]] double volume_of(vertex_id v, flow way) const {
    double volume = 0;
    for (const edge_end& end : graph.at(v)) {
      const bool counts = way == flow::in ? end.incoming : end.outgoing;
      volume += counts ? volume_of(v, end) : 0;
    }
    return volume;
  }

  /// Calls `visit(voter, votes)` once for each other vertex that votes at `v`.
  template <callable<vertex_id, double> Visit>
  void for_each_voter(vertex_id v, Visit visit) const {
    voters.count(graph.at(v).size(), graph.vertex_count(), [&](auto add) {
      for (const edge_end& end : graph.at(v)) {
        add(end.other, end.incoming ? volume_of(v, end) : 0);
      }
    });
    voters.for_each(visit);
  }

  /// The sums of a vertex, with the votes from its community as those inside.
  [[nodiscard]] group group_of(vertex_id v) const {
    group all{.out_volume = volume_of(v, flow::out), .members = by_vertex[v].edges > 0 ? 1.0 : 0.0};
    for_each_voter(v, [&](vertex_id u, double vote) {
      all = all + group{.in_volume = vote,
                        .inside = communities.label(u) == communities.label(v) ? vote : 0,
                        .arcs = 1,
                        .unit = vote,
                        .inside_unit = vote};
    });
    all.arc_pairs = all.arcs * (all.arcs - 1);
    return all;
  }

  [[nodiscard]] graph_sums whole() const {
    const auto all_arcs = static_cast<double>(arcs);
    return {{.in_volume = total,
             .out_volume = total,
             .members = static_cast<double>(members),
             .arcs = all_arcs},
            static_cast<double>(mutual_arcs) / std::max(1.0, all_arcs)};
  }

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
  group recount(label_id label) {
    group all;
    for (const vertex_id v : communities.members(label)) {
      all = all + group_of(v);
    }
    inside += all.inside - by_label[label].inside;
    by_label[label] = {.out_volume = all.out_volume,
                       .inside = all.inside,
                       .is_touched = by_label[label].is_touched};
    return all;
  }

  void recount_all() {
    by_label.resize(communities.label_bound(), {});
    total = inside = 0;
    for (label_id label = 0; label < by_label.size(); ++label) {
      by_label[label].inside = 0;
      total += recount(label).out_volume;
    }
    peak_total = total;
  }

  /// To be called once the first edges are in the graph.
  void begin() {
    by_vertex.assign(graph.vertex_count(), {});
    for (vertex_id v = 0; v < by_vertex.size(); ++v) {
      for (const edge_end& end : graph.at(v)) {
        by_vertex[v].edges += volume_of(v, end) > 0 ? 1 : 0;
      }
      by_vertex[v].volume = volume_of(v, flow::in);
      ++(by_vertex[v].edges > 0 ? members : lone);
      for_each_voter(v, [&](vertex_id, double) { ++arcs; });
      buffer<vertex_id> both_ways;
      for (const edge_end& end : graph.at(v)) {
        if (!graph.symmetric() && end.outgoing && end.weight > 0 && voters.of(end.other) > 0) {
          both_ways.push_back(end.other);
        }
      }
      mutual_arcs += std::ssize(distinct(std::move(both_ways)));
    }
    mutual_arcs = graph.symmetric() ? arcs : mutual_arcs;
    recount_all();
  }

  label_id fresh_label() {
    const label_id label = communities.fresh_label();
    by_label.resize(communities.label_bound(), {});
    inside -= std::exchange(by_label[label], {}).inside;
    return label;
  }

  void wake(vertex_id v) {
    is_due.resize(graph.vertex_count(), 0);
    if (is_due[v] == 0) {
      is_due[v] = 1;
      due.push_back(v);
    }
  }

  /// A vote at `v` has changed. A hub waits for more, which spreads the cost of its choice.
  void disturb(vertex_id v, vertex_id voter, double weight) {
    vertex_sums& its = by_vertex[v];
    its.unheard += std::max(weight, its.volume / static_cast<double>(1 + graph.at(v).size()));
    if (its.unheard >= tuning::unheard_share * its.volume ||
        (is_class(communities.label(voter)) && !is_class(communities.label(v)))) {
      wake(v);
    }
  }

  vertex_id take_due() {
    const vertex_id v = due.front();
    due.pop_front();
    is_due[v] = 0;
    return v;
  }

  void drift(label_id label, double weight) {
    sums& its = by_label[label];
    its.drift += weight;
    if (weight > 0 && !std::exchange(its.is_touched, true)) {
      touched.push_back(label);
    }
    const double size = std::max(its.inside, tuning::least_drift_base * its.out_volume);
    if (weight > 0 && its.drift >= tuning::drift_limit * size / 2) {
      drifted.push_back(label);
    }
  }

  void move(vertex_id v, label_id to) {
    const label_id from = communities.label(v);
    const double volume = volume_of(v, flow::out);
    by_label[from].out_volume -= volume;
    by_label[to].out_volume += volume;
    communities.move(v, to);
    cut_ends.push_back(v);
    for (const edge_end& end : graph.at(v)) {
      const label_id label = communities.label(end.other);
      if (label == from) {
        cut_ends.push_back(end.other);
      }
      if (label != to && end.outgoing) {
        disturb(end.other, v, end.weight);
      }
    }
    drift(from, volume / 2);
    drift(to, volume / 2);
  }

  /// The change must be possible.
  void apply(const change& next) {
    using enum change::action;
    const vertex_id v = next.source;
    if (next.what == add_vertex) {
      graph.set_present(v, true);
      by_vertex.resize(graph.vertex_count(), {});
      by_vertex[v] = {};
      ++lone;
      communities.move(v, fresh_label());
    } else if (next.what == remove_vertex) {
      const buffer<edge_end> ends(graph.at(v).begin(), graph.at(v).end());
      for (const edge_end& end : ends) {
        if (!end.is_gap()) {
          remove(end.is_source ? v : end.other, end.is_source ? end.other : v);
        }
      }
      --lone;
      graph.set_present(v, false);
      leave(v);
    } else {
      if (next.what != add_edge) {
        remove(v, next.target);
      }
      if (next.what != remove_edge) {
        count_arcs(v, next.target, -1);
        account(v, graph.add(v, next.target, in_units(next.weight)), 1);
      }
    }
  }

 private:
  void leave(vertex_id v) {
    const label_id label = communities.label(v);
    const bool was_pinned = communities.is_pinned(label);
    communities.move(v, no_label);
    // Without its fixed vertices a community is no class, and nothing holds its pieces together.
    if (was_pinned && !communities.is_pinned(label)) {
      for (const vertex_id member : communities.members(label)) {
        cut_ends.push_back(member);
        wake(member);
      }
    }
  }

  void remove(vertex_id source, vertex_id target) {
    count_arcs(source, target, -1);
    account(source, graph.remove(source, target), -1);
    if (communities.label(source) == communities.label(target)) {
      cut_ends.push_back(source);
      cut_ends.push_back(target);
    }
  }

  /// Adds the arcs between the two to the counts, or takes them off.
  void count_arcs(vertex_id v, vertex_id other, int sign) {
    bool in = false;
    bool out = false;
    graph.for_each_between(v, other, [&](const edge_end& end) {
      in = in || (end.incoming && volume_of(v, end) > 0);
      out = out || (end.outgoing && volume_of(v, end) > 0);
    });
    arcs += sign * (std::int64_t{in} + std::int64_t{out});
    mutual_arcs += in && out ? 2 * sign : 0;
  }

  /// The edge has just been added, or with the sign -1 removed.
  void account(vertex_id source, const edge_end& end, int sign) {
    const double weight = volume_of(source, end);
    const auto at_end = [&](vertex_id v, vertex_id other, bool outgoing) {
      const double volume = outgoing ? weight : 0;
      by_label[communities.label(v)].out_volume += sign * volume;
      total += sign * volume;
      changed += volume;
      by_vertex[v].edges += sign;
      if (by_vertex[v].edges == (sign > 0 ? 1 : 0)) {
        members += sign;
        lone -= sign;
      }
      drift(communities.label(v), weight);
      disturb(v, other, weight);
    };
    count_arcs(source, end.other, 1);
    if (weight > 0) {
      at_end(source, end.other, end.outgoing);
      at_end(end.other, source, end.incoming);
    }
    peak_total = std::max(peak_total, total);
  }
};

}  // namespace labelprop::detail
