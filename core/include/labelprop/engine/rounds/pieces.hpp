// Splitting communities into their connected pieces, and carrying the caller's labels over to a
// partition that was made without them.
#pragma once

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

  /// As `unite`, and quicker if `v` hangs on `root` already.
  vertex_id take_in(vertex_id root, vertex_id v) { return load(v) == root ? root : unite(root, v); }

  [[gnu::always_inline]] void prefetch_parent(vertex_id v) const { prefetch(&parents_[v]); }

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

/// The pieces that hang together by edges within a label, in either direction, or by vertices that
/// are fixed to it. Any ghosts are in pieces too.
inline clustering pieces_of(const vote_graph& votes, std::span<const label_id> labels,
                            std::span<const std::uint8_t> fixed, const team& threads) {
  const rows& graph = votes.voters();
  const bool symmetric = votes.symmetric();
  disjoint_sets pieces(labels.size(), threads);
  const std::size_t n = graph.vertex_count();
  threads.for_ranges(n, graph.grain(), [&](std::size_t first, std::size_t last, std::size_t) {
    buffer<vertex_id> alike;
    for (auto v = static_cast<vertex_id>(first); v < last; ++v) {
      // Without a branch on the labels, so that their cache misses overlap.
      alike.resize(std::max(alike.size(), graph.degree(v)));
      std::size_t count = 0;
      for (const vertex_id u : graph.row(v)) {
        alike[count] = u;
        count += !symmetric || u < v || u >= n ? 1U : 0U;
      }
      std::size_t kept = 0;
      for (const vertex_id u : std::span(alike).first(count)) {
        alike[kept] = u;
        kept += labels[u] == labels[v] ? 1U : 0U;
        pieces.prefetch_parent(u);
      }
      vertex_id root = v;
      for (const vertex_id u : std::span(alike).first(kept)) {
        root = pieces.take_in(root, u);
      }
    }
  });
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
