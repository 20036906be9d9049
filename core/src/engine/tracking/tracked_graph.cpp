#include "engine/tracking/tracked_graph.hpp"

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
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

std::int64_t count_of(ballots<double> list) {
  return std::count_if(list.votes, list.votes + list.count, [](double sum) { return sum > 0; });
}

}  // namespace

double tracked_graph::volume_of(vertex_id v, flow way) const {
  double volume = 0;
  for (const edge_end& end : graph.at(v)) {
    const bool counts = way == flow::in ? end.incoming : end.outgoing;
    volume += counts ? volume_of(v, end) : 0;
  }
  return volume;
}

template <std::predicate<const edge_end&> Counts>
ballots<double> tracked_graph::neighbors_of(vertex_id v, Counts counts) const {
  ballots<double> list = voters.open(graph.at(v).size());
  for (const edge_end& end : graph.at(v)) {
    list.labels[list.count] = end.other;
    list.votes[list.count++] = counts(end) ? volume_of(v, end) : 0;
  }
  voters.merge(list, graph.vertex_count());
  return list;
}

ballots<double> tracked_graph::voters_of(vertex_id v) const {
  return neighbors_of(v, [](const edge_end& end) { return end.incoming; });
}

group tracked_graph::group_of(vertex_id v, ballots<double> its_voters) const {
  group all{.in_volume = volume_of(v, flow::in), .members = by_vertex[v].edges > 0 ? 1.0 : 0.0};
  all.out_volume = graph.symmetric() ? all.in_volume : volume_of(v, flow::out);
  if (all.in_volume == 0) {
    return all;
  }
  const label_id own = communities.label(v);
  const double per_volume = 1 / all.in_volume;  // A plain square might overflow.
  double inner_squares = 0;
  for (std::size_t i = 0; i < its_voters.count; ++i) {
    const double vote = its_voters.votes[i];
    const double square = vote * (vote * per_volume);
    const auto is_inside = static_cast<double>(communities.label(its_voters.labels[i]) == own);
    all.arcs += static_cast<double>(vote > 0);
    all.unit += square;
    all.inside += is_inside * vote;
    inner_squares += is_inside * square;
  }
  all.inside_unit = all.inside > 0 ? inner_squares * (all.in_volume / all.inside) : 0;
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
  graph.for_each_of(communities.members(label),
                    [&](vertex_id v) { all = all + group_of(v, voters_of(v)); });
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
    const std::int64_t heard = count_of(voters_of(v));
    arcs += heard;
    mutual_arcs += heard;
    if (!graph.symmetric()) {  // Less the voters that do not listen.
      mutual_arcs += count_of(neighbors_of(v, [](const edge_end& end) { return end.outgoing; }));
      mutual_arcs -= count_of(neighbors_of(v, [](const edge_end&) { return true; }));
    }
  }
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
  if (weight > 0 && its.drift >= drift_limit * size) {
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
        change_edge(
            change::remove_edge(end.is_source ? v : end.other, end.is_source ? end.other : v));
      }
    }
    --lone;
    graph.set_present(v, false);
    leave(v);
  } else {
    change_edge(next);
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

void tracked_graph::change_edge(const change& next) {
  using enum change::action;
  const vertex_id v = next.source;
  const vertex_id u = next.target;
  const dynamic_graph::edges_between others = graph.between(v, u);
  const double weight = next.what == remove_edge ? 0 : in_units(next.weight);
  const edge_end end = next.what == add_edge ? graph.add(v, u, weight) : graph.at(v)[others.newest];
  const double before = next.what == add_edge ? 0 : end.weight;
  if (next.what == remove_edge) {
    graph.remove(v, others.newest);
  } else if (next.what == set_weight) {
    graph.set_weight(v, others.newest, weight);
  }
  if (v == u) {
    return;
  }

  const int edges = int{weight > 0} - int{before > 0};
  count_arcs(others.incoming, others.outgoing, -1);
  count_arcs(others.incoming + (end.incoming ? edges : 0),
             others.outgoing + (end.outgoing ? edges : 0), 1);
  account(v, u, end.outgoing, weight - before, edges);
  account(u, v, end.incoming, weight - before, edges);
  peak_total = std::max(peak_total, total);
  if (edges < 0 && communities.label(v) == communities.label(u)) {
    cut_ends.push_back(v);
    cut_ends.push_back(u);
  }
}

void tracked_graph::count_arcs(std::int64_t incoming, std::int64_t outgoing, int sign) {
  arcs += sign * (std::int64_t{incoming > 0} + std::int64_t{outgoing > 0});
  mutual_arcs += incoming > 0 && outgoing > 0 ? 2 * sign : 0;
}

void tracked_graph::account(vertex_id v, vertex_id other, bool is_outgoing, double weight,
                            int edges) {
  if (weight == 0) {
    return;
  }
  const double volume = is_outgoing ? weight : 0;
  by_label[communities.label(v)].out_volume += volume;
  total += volume;
  changed += std::abs(volume);
  const int joins = int{by_vertex[v].edges + edges > 0} - int{by_vertex[v].edges > 0};
  by_vertex[v].edges += edges;
  members += joins;
  lone -= joins;
  drift(communities.label(v), std::abs(weight));
  disturb(v, other, std::abs(weight));
}

}  // namespace labelprop::detail
