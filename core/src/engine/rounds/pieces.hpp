// Splitting communities into their connected pieces, and carrying the caller's labels over to a
// partition that was made without them.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>

#include "engine/rounds/numbering.hpp"
#include "engine/rounds/vote_graph.hpp"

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
  void unite_with_lower(vertex_id v, vertex_id u) {
    if (vertex_id alone = v;
        u >= v || !shared_word(parents_[v]).try_replace(alone, load(load(u)))) {
      unite(v, u);
    }
  }

  /// As `unite`, before any other call has named `v` but as the `lower` one.
  void hang_below(vertex_id v, vertex_id lower) { shared_word(parents_[v]).store(lower); }

  /// Prefetches for a `find`.
  [[gnu::always_inline]] void expect(vertex_id v) { prefetch(&parents_[load(v)]); }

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

/// The pieces that hang together by edges within a label, in either direction, or by vertices that
/// are fixed to it. Any ghosts are in pieces too.
clustering pieces_of(const vote_graph& votes, std::span<const label_id> labels,
                     std::span<const std::uint8_t> fixed, const team& threads);

/// Makes the clusters the run's labels. An initial label goes to the cluster with its fixed
/// vertices, or else to the one with most of its holders. Of several such labels, a cluster takes a
/// fixed one, or else the commonest.
void adopt_clusters(clustering found, run_state& run);

}  // namespace labelprop::detail
