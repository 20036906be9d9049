// Rounds in which all vertices choose at once.
#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "engine/multilevel/level.hpp"

namespace labelprop::detail {

/// Up to so many rounds, until `is_done(counts)`, which is returned. `choose(v, before, scratch,
/// counts)` returns the next value of `v`, and counts its change. From the second round on,
/// `before` is the value that `v` had before its present one.
template <plain_data Value, std::copyable Scratch,
          std::invocable<vertex_id, const Value&, Scratch&, round_counts&> Choose,
          std::predicate<round_counts> IsDone>
bool iterate(const level& graph, buffer<Value>& values, std::int64_t rounds, const Scratch& fresh,
             run_state& run, Choose choose, IsDone is_done) {
  const graph_scope& whole = graph.scope();
  std::vector<Scratch> spaces(run.threads.size(), fresh);
  buffer<Value> next(values.size());
  bool done = false;
  while (!done && rounds-- > 0 && run.may_begin_round()) {
    alignas(sizeof(std::uint64_t)) round_counts counts;
    run.threads.for_ranges(
        graph.size(), graph.graph->voters().grain(),
        [&](std::size_t first, std::size_t last, std::size_t thread) {
          Scratch space = std::move(spaces[thread]);  // Off the cache lines of the other threads.
          round_counts here;
          for (auto v = static_cast<vertex_id>(first); v < last; ++v) {
            next[v] = choose(v, next[v], space, here);
          }
          spaces[thread] = std::move(space);
          add_shared(counts.updates, here.updates);
          add_shared(counts.newly_labeled, here.newly_labeled);
        });
    counts = total_counts(whole, counts);
    run.end_round(counts);
    values.swap(next);
    share_values(graph.votes(), values);
    done = is_done(counts);
  }
  return done;
}

}  // namespace labelprop::detail
