#include "engine/tracking/tracked_graph.hpp"

#include <algorithm>
#include <cstdint>
#include <iterator>
#include <utility>

namespace labelprop::detail {
namespace {

/// A community is reviewed once its changes are this share of the weight inside it. That spreads
/// the cost of a review over the changes that led to it.
constexpr double drift_limit = 0.05;

/// That weight is taken as at least this share of the volume, since a review reads all edges.
constexpr double least_drift_base = 0.25;

/// A vertex chooses again once this share of its votes has changed, by weight or by number.
constexpr double unheard_share = 1.0 / 64;

}  // namespace

double tracked_graph::volume_of(vertex_id v, flow way) const {
  double volume = 0;
  for (const edge_end& end : graph.at(v)) {
    const bool counts = way == flow::in ? end.incoming : end.outgoing;
    volume += counts ? volume_of(v, end) : 0;
  }
  return volume;
}

group tracked_graph::group_of(vertex_id v) const {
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

graph_sums tracked_graph::whole() const {
  const auto all_arcs = static_cast<double>(arcs);
  return {{.in_volume = total,
           .out_volume = total,
           .members = static_cast<double>(members),
           .arcs = all_arcs},
          static_cast<double>(mutual_arcs) / std::max(1.0, all_arcs)};
}

group tracked_graph::recount(label_id label) {
  group all;
  for (const vertex_id v : communities.members(label)) {
    all = all + group_of(v);
  }
  inside += all.inside - by_label[label].inside;
  by_label[label] = {
      .out_volume = all.out_volume, .inside = all.inside, .is_touched = by_label[label].is_touched};
  return all;
}

void tracked_graph::recount_all() {
  by_label.resize(communities.label_bound(), {});
  total = inside = 0;
  for (label_id label = 0; label < by_label.size(); ++label) {
    by_label[label].inside = 0;
    total += recount(label).out_volume;
  }
  peak_total = total;
}

void tracked_graph::begin() {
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

void tracked_graph::wake(vertex_id v) {
  is_due.resize(graph.vertex_count(), 0);
  if (is_due[v] == 0) {
    is_due[v] = 1;
    due.push_back(v);
  }
}

void tracked_graph::disturb(vertex_id v, vertex_id voter, double weight) {
  vertex_sums& its = by_vertex[v];
  its.unheard += std::max(weight, its.volume / static_cast<double>(1 + graph.at(v).size()));
  if (its.unheard >= unheard_share * its.volume ||
      (is_class(communities.label(voter)) && !is_class(communities.label(v)))) {
    wake(v);
  }
}

void tracked_graph::drift(label_id label, double weight) {
  sums& its = by_label[label];
  its.drift += weight;
  if (weight > 0 && !std::exchange(its.is_touched, true)) {
    touched.push_back(label);
  }
  const double size = std::max(its.inside, least_drift_base * its.out_volume);
  if (weight > 0 && its.drift >= drift_limit * size / 2) {
    drifted.push_back(label);
  }
}

void tracked_graph::move(vertex_id v, label_id to) {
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

void tracked_graph::apply(const change& next) {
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

void tracked_graph::leave(vertex_id v) {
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

void tracked_graph::remove(vertex_id source, vertex_id target) {
  count_arcs(source, target, -1);
  account(source, graph.remove(source, target), -1);
  if (communities.label(source) == communities.label(target)) {
    cut_ends.push_back(source);
    cut_ends.push_back(target);
  }
}

void tracked_graph::count_arcs(vertex_id v, vertex_id other, int sign) {
  bool in = false;
  bool out = false;
  graph.for_each_between(v, other, [&](const edge_end& end) {
    in = in || (end.incoming && volume_of(v, end) > 0);
    out = out || (end.outgoing && volume_of(v, end) > 0);
  });
  arcs += sign * (std::int64_t{in} + std::int64_t{out});
  mutual_arcs += in && out ? 2 * sign : 0;
}

void tracked_graph::account(vertex_id source, const edge_end& end, int sign) {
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

}  // namespace labelprop::detail
