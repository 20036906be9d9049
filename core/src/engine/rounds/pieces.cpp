#include "engine/rounds/pieces.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>

#include "engine/graph/arc_stretches.hpp"

namespace labelprop::detail {
namespace {

/// Unites the ends of each arc within a label. In a `symmetric` graph it takes only one arc of an
/// edge.
void link_all(const rows& graph, bool symmetric, std::span<const label_id> labels,
              disjoint_sets& pieces, const team& threads) {
  // Only a ghost is above this.
  const auto last_vertex = static_cast<vertex_id>(graph.vertex_count() - 1);
  const auto link = [&, of = labels.data()](const arc_stretch& arcs, bool& /*goes*/) {
    std::array<plain_edge, arc_stretch::most> pairs;
    std::size_t count = 0;
    for (std::size_t i = 0; i < arcs.count; ++i) {
      const auto [v, u] = pairs[count] = {arcs.sources[i], arcs.targets[i]};
      count += unsigned{!symmetric} | unsigned{u - v - 1 >= last_vertex - v};
    }
    std::size_t kept = 0;
    for (std::size_t i = 0; i < count; ++i) {
      const auto [v, u] = pairs[kept] = pairs[i];
      kept += unsigned{of[u] == of[v]};
    }
    // The first arc of each vertex is handled apart from the rest, so that the branches in each
    // loop are predictable.
    std::array<plain_edge, arc_stretch::most> firsts;
    std::size_t first_count = 0;
    count = 0;
    vertex_id before = no_label;
    for (std::size_t i = 0; i < kept; ++i) {
      const plain_edge pair = firsts[first_count] = pairs[count] = pairs[i];
      const auto is_first = unsigned{pair.source != std::exchange(before, pair.source)};
      first_count += is_first;
      count += is_first ^ 1U;
    }
    for (const auto [v, u] : std::span(firsts).first(first_count)) {
      pieces.unite_with_lower(v, u);
    }
    kept = 0;
    for (std::size_t i = 0; i < count; ++i) {
      const auto [v, u] = pairs[kept] = pairs[i];
      kept += unsigned{!pieces.are_siblings(v, u)};
    }
    for (const auto [v, u] : std::span(pairs).first(kept)) {
      pieces.unite(v, u);
    }
  };
  threads.for_ranges(graph.vertex_count(), graph.grain(),
                     [&](std::size_t first, std::size_t last, std::size_t) {
                       for_stretches(graph, first, last, link);
                     });
}

/// The same for a dense, symmetric graph without ghosts. One arc of each vertex makes a forest, and
/// a vertex reads its row only until its tree has joined that of its label's anchor (after Sutton,
/// Ben-Nun and Barak 2018). An arc that neither end reads then lies within that tree.
void link_by_samples(const rows& graph, std::span<const label_id> labels, disjoint_sets& pieces,
                     const team& threads) {
  const auto n = static_cast<vertex_id>(labels.size());
  // Of each label, any vertex with many arcs.
  buffer<vertex_id> anchors = threads.identity(n);
  const auto anchor_of = [&](vertex_id v) -> vertex_id& {
    return anchors[labels[v] < n ? labels[v] : 0];
  };
  const auto sample = [&](std::size_t index) {
    const auto v = static_cast<vertex_id>(index);
    prefetch(graph.row(std::min(v + 16, n - 1)).data());
    const std::span<const vertex_id> soon = graph.row(std::min(v + 8, n - 1));
    if (soon.size() > 1) {
      prefetch(&labels[soon[0]]);
      prefetch(&labels[soon[1]]);
    }
    const std::span<const vertex_id> row = graph.row(v);
    const auto is_alike = [&](vertex_id u) { return labels[u] == labels[v]; };
    if (const auto first = std::ranges::find_if(row, is_alike); first != row.end()) {
      pieces.hang_below(v, std::min(v, *first));
    }
    const shared_word anchor(anchor_of(v));
    if (const vertex_id known = anchor.load();
        !is_alike(known) || graph.degree(known) < row.size()) {
      anchor.store(v);
    }
  };
  threads.for_each(n, sample, graph.grain());
  const auto finish = [&](std::size_t index) {
    const auto v = static_cast<vertex_id>(index);
    pieces.expect(std::min(v + 8, n - 1));
    const vertex_id anchor = anchor_of(v);
    if (pieces.find(v) != pieces.find(anchor)) {
      for (const vertex_id u : graph.row(v)) {
        if (labels[u] == labels[v] && !pieces.are_siblings(v, u) &&
            pieces.unite(v, u) == pieces.find(anchor)) {
          break;
        }
      }
    }
  };
  threads.for_each(n, finish, graph.grain());
}

/// Above this mean degree, samples are quicker.
constexpr std::size_t sampled_degree = 8;

/// The cluster with the best claim to an initial label, and the weight of that claim.
struct label_claim {
  std::uint64_t weight = 0;
  label_id on = no_label;
};

/// For each initial label, the cluster of its fixed vertices, which outweigh any number of others.
buffer<label_claim> claims_of_fixed(const clustering& found, const run_state& run) {
  constexpr std::uint64_t outweighing = (std::uint64_t{1} << 32U) - 1;
  buffer<label_claim> claims(run.initial_values.size(), label_claim{});
  for (std::size_t v = 0; v < run.fixed.size(); ++v) {
    if (run.fixed[v] != 0 && run.labels[v] < claims.size()) {
      label_claim& claim = claims[run.labels[v]];
      claim = {.weight = claim.weight + outweighing, .on = found.of[v]};
    }
  }
  return claims;
}

}  // namespace

clustering pieces_of(const vote_graph& votes, std::span<const label_id> labels,
                     std::span<const std::uint8_t> fixed, const team& threads) {
  const rows& graph = votes.voters();
  disjoint_sets pieces(labels.size(), threads);
  if (votes.symmetric() && labels.size() == graph.vertex_count() &&
      graph.targets.size() > sampled_degree * labels.size()) {
    link_by_samples(graph, labels, pieces, threads);
  } else {
    link_all(graph, votes.symmetric(), labels, pieces, threads);
  }
  buffer<vertex_id> first_fixed(fixed.size(), no_label);
  for (vertex_id v = 0; v < fixed.size(); ++v) {
    if (fixed[v] != 0) {
      first_fixed[labels[v]] = pieces.unite(std::min(v, first_fixed[labels[v]]), v);
    }
  }
  return std::move(pieces).sets(threads);
}

void adopt_clusters(clustering found, run_state& run) {
  const std::size_t given = run.initial_values.size();
  if (given == 0) {
    run.labels = std::move(found.of);
    return;
  }
  buffer<std::int64_t> holders;
  for (std::size_t v = 0; v < found.of.size(); ++v) {
    if (run.labels[v] < given) {
      holders.push_back(pair_key(run.labels[v], found.of[v]));
    }
  }
  std::ranges::sort(holders);

  const buffer<label_claim> by_fixed = claims_of_fixed(found, run);
  buffer<label_claim> by_label(given, label_claim{});
  buffer<label_id> labels(found.count, no_label);
  buffer<std::int64_t> values;
  std::uint64_t weight = 0;
  for (std::size_t i = 0; i < holders.size(); ++i) {
    const auto [label, cluster] = pair_of(holders[i]);
    if (i == 0 || holders[i - 1] != holders[i]) {
      weight = by_fixed[label].on == cluster ? by_fixed[label].weight : 0;
    }
    ++weight;
    if (weight > by_label[label].weight) {
      by_label[label] = {.weight = weight, .on = cluster};
    }
    if (labels[cluster] == no_label) {
      labels[cluster] = static_cast<label_id>(values.size());
      values.push_back(nameless);
    }
  }
  buffer<std::uint64_t> strongest(values.size(), 0);
  for (std::size_t label = 0; label < given; ++label) {
    const label_claim& best = by_label[label];
    if (best.on != no_label && best.weight > strongest[labels[best.on]]) {
      strongest[labels[best.on]] = best.weight;
      values[labels[best.on]] = run.initial_values[label];
    }
  }
  auto next = static_cast<label_id>(values.size());
  for (label_id& label : labels) {
    label = label == no_label ? next++ : label;
  }
  run.labels = project(found.of, labels, run.threads);
  run.initial_values = std::move(values);
}

}  // namespace labelprop::detail
