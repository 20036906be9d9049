// Splitting communities into their connected pieces, and carrying the caller's labels over to a
// partition that was made without them.
#pragma once

#include <labelprop/engine/graph/arc_stretches.hpp>
#include <labelprop/engine/rounds/numbering.hpp>
#include <labelprop/engine/rounds/vote_graph.hpp>

namespace labelprop::detail {

/// Union-find that threads may share. The root of a set is its least member, whatever the timing.
class disjoint_sets {
 public:
  disjoint_sets(std::size_t count, const team& threads) : parents_(threads.identity(count)) {}

  vertex_id find(vertex_id v) {
    for (vertex_id parent = load(v); parent != v; parent = load(v)) {
      const vertex_id above = load(parent);
      if (above == parent) {
        return parent;
      }
      shared_word(parents_[v]).store(above);
      v = above;
    }
    return v;
  }

  /// Returns a member of the joint set that was its root a moment ago.
  vertex_id unite(vertex_id a, vertex_id b) {
    for (a = find(a), b = find(b); a != b; a = find(a), b = find(b)) {
      vertex_id upper = std::max(a, b);
      if (shared_word(parents_[upper]).try_replace(upper, std::min(a, b))) {
        break;
      }
    }
    return std::min(a, b);
  }

  /// As `unite`, and quicker if `v` is still alone and above `u`.
  void hang(vertex_id v, vertex_id u) {
    if (vertex_id alone = v;
        u >= v || !shared_word(parents_[v]).try_replace(alone, load(load(u)))) {
      unite(v, u);
    }
  }

  /// True only if the two are in one set.
  [[nodiscard]] bool are_siblings(vertex_id a, vertex_id b) {
    return load(load(a)) == load(load(b));
  }

  clustering sets(const team& threads) && {
    buffer<label_id> roots = threads.map<label_id>(
        parents_.size(), [&](std::size_t v) { return find(static_cast<vertex_id>(v)); });
    parents_ = buffer<vertex_id>();
    return compacted(std::move(roots), threads);
  }

 private:
  vertex_id load(vertex_id v) { return shared_word(parents_[v]).load(); }

  buffer<vertex_id> parents_;
};

/// Unites the ends of each arc within a label. In a `symmetric` graph it takes only one arc of an
/// edge.
inline void link_all(const rows& graph, bool symmetric, std::span<const label_id> labels,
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
    // Each branch goes the same way for most of its list: the first arcs of vertices, and the rest.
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
      pieces.hang(v, u);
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

/// The same for a dense, symmetric graph without ghosts. Two arcs of each vertex unite most of a
/// piece, and the vertices in that part need no more (after Sutton, Ben-Nun and Barak 2018).
inline void link_by_samples(const rows& graph, std::span<const label_id> labels,
                            disjoint_sets& pieces, const team& threads) {
  const auto n = static_cast<vertex_id>(labels.size());
  // Of each label, any vertex with many arcs.
  buffer<vertex_id> anchors = threads.identity(n);
  const auto sample = [&](std::size_t v) {
    const std::span<const vertex_id> later = graph.row(std::min<std::size_t>(v + 8, n - 1));
    prefetch(later.data());
    prefetch(later.data() + later.size());
    const std::span<const vertex_id> row = graph.row(v);
    const auto is_alike = [&](vertex_id u) { return labels[u] == labels[v]; };
    if (const auto first = std::find_if(row.begin(), row.end(), is_alike); first != row.end()) {
      pieces.hang(static_cast<vertex_id>(v), *first);
      pieces.unite(*first, *std::find_if(row.rbegin(), row.rend(), is_alike));
    }
    const shared_word anchor(anchors[labels[v] % n]);
    if (const vertex_id known = anchor.load();
        !is_alike(known) || graph.degree(known) < row.size()) {
      anchor.store(static_cast<vertex_id>(v));
    }
  };
  threads.for_each(n, sample, graph.grain());
  const auto finish = [&](std::size_t index) {
    const auto v = static_cast<vertex_id>(index);
    if (pieces.find(v) != pieces.find(anchors[labels[v] % n])) {
      for (const vertex_id u : graph.row(v)) {
        if (labels[u] == labels[v] && !pieces.are_siblings(v, u)) {
          pieces.unite(v, u);
        }
      }
    }
  };
  threads.for_each(n, finish, graph.grain());
}

/// Above this mean degree, samples are quicker.
inline constexpr std::size_t sampled_degree = 8;

/// The pieces that hang together by edges within a label, in either direction, or by vertices that
/// are fixed to it. Any ghosts are in pieces too.
inline clustering pieces_of(const vote_graph& votes, std::span<const label_id> labels,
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

/// How strongly an initial label is tied to a cluster.
struct label_claim {
  std::uint64_t weight = 0;
  label_id on = no_label;
};

/// For each initial label, the cluster of its fixed vertices, which outweigh any number of others.
inline buffer<label_claim> claims_of_fixed(const clustering& found, const run_state& run) {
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

/// Makes the clusters the run's labels. An initial label goes to the cluster with its fixed
/// vertices, or else to the one with most of its holders. Of several such labels, a cluster takes a
/// fixed one, or else the commonest.
inline void adopt_clusters(clustering found, run_state& run) {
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
  std::sort(holders.begin(), holders.end());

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
