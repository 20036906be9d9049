#pragma once

#include <labelprop/engine/modular/level.hpp>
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
  };

  dynamic_graph graph;
  community_table communities = {};
  buffer<sums> by_label = {};
  double total = 0;
  double arcs = 0;        ///< The number of the votes behind `total`.
  double inside = 0;      ///< The sum of that of `by_label`.
  double peak_total = 0;  ///< The greatest total since the sums were last counted.
  double unit = 0;        ///< A power of two near the first weights. Weights are kept in this unit.

  std::deque<vertex_id> due = {};  ///< Vertices that should choose again.
  buffer<std::uint8_t> is_due = {};
  buffer<label_id> drifted = {};  ///< With repeats.
  /// Each piece of a community that is not connected has one of these vertices.
  buffer<vertex_id> cut_ends = {};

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

  [[nodiscard]] double volume_of(vertex_id v, bool edge_end::* way) const {
    double volume = 0;
    for (const edge_end& end : graph.at(v)) {
      volume += end.*way ? volume_of(v, end) : 0;
    }
    return volume;
  }

  /// The sums over some vertices, with all votes from their communities as those inside.
  [[nodiscard]] group group_of(std::span<const vertex_id> vertices) const {
    group all;
    for (const vertex_id v : vertices) {
      for (const edge_end& end : graph.at(v)) {
        const double vote = end.incoming ? volume_of(v, end) : 0;
        all = all + group{.in_volume = vote,
                          .out_volume = end.outgoing ? volume_of(v, end) : 0,
                          .inside = communities.label(end.other) == communities.label(v) ? vote : 0,
                          .arcs = vote > 0 ? 1.0 : 0.0,
                          .unit = vote,
                          .inside_unit = vote};
      }
    }
    all.members = all.in_volume + all.out_volume > 0 ? static_cast<double>(vertices.size()) : 0;
    return all;
  }

  [[nodiscard]] group whole() const {
    return {.in_volume = total,
            .out_volume = total,
            .members = static_cast<double>(graph.vertex_count()),
            .arcs = arcs};
  }

  /// The votes that one community, or all, cast at others, as far as they have been counted.
  [[nodiscard]] double outer(label_id label) const {
    return std::max(0.0, by_label[label].out_volume - by_label[label].inside);
  }
  [[nodiscard]] double outer() const { return std::max(0.0, total - inside); }

  /// Counts the sums of a community from its edges.
  group recount(label_id label) {
    const group all = group_of(communities.members(label));
    const sums counted{.out_volume = all.out_volume, .inside = all.inside};
    inside += counted.inside - by_label[label].inside;
    by_label[label] = counted;
    return all;
  }

  void recount_all() {
    by_label.assign(communities.label_bound(), {});
    total = arcs = inside = 0;
    for (label_id label = 0; label < by_label.size(); ++label) {
      arcs += recount(label).arcs;
      total += by_label[label].out_volume;
    }
    peak_total = total;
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

  vertex_id take_due() {
    const vertex_id v = due.front();
    due.pop_front();
    is_due[v] = 0;
    return v;
  }

  void drift(label_id label, double weight) {
    by_label[label].drift += weight;
    if (weight > 0 && by_label[label].drift >= tuning::drift_limit * by_label[label].inside / 2) {
      drifted.push_back(label);
    }
  }

  void move(vertex_id v, label_id to) {
    const label_id from = communities.label(v);
    const double volume = volume_of(v, &edge_end::outgoing);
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
        wake(end.other);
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
      communities.move(v, fresh_label());
    } else if (next.what == remove_vertex) {
      while (!graph.at(v).empty()) {
        const edge_end end = graph.at(v).back();
        remove(end.is_source ? v : end.other, end.is_source ? end.other : v);
      }
      graph.set_present(v, false);
      leave(v);
    } else {
      if (next.what != add_edge) {
        remove(v, next.target);
      }
      if (next.what != remove_edge) {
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
    account(source, graph.remove(source, target), -1);
    if (communities.label(source) == communities.label(target)) {
      cut_ends.push_back(source);
      cut_ends.push_back(target);
    }
  }

  void account(vertex_id source, const edge_end& end, double sign) {
    const auto at_end = [&](vertex_id v, bool outgoing) {
      const double volume = outgoing ? sign * volume_of(source, end) : 0;
      by_label[communities.label(v)].out_volume += volume;
      total += volume;
      arcs += volume != 0 ? sign : 0;
      drift(communities.label(v), volume_of(source, end));
      wake(v);
    };
    at_end(source, end.outgoing);
    if (end.other != source) {
      at_end(end.other, end.incoming);
    }
    peak_total = std::max(peak_total, total);
  }
};

}  // namespace labelprop::detail
