// The sums by label that the penalty and the guard read.
#pragma once

#include <array>
#include <concepts>
#include <cstddef>
#include <optional>
#include <span>
#include <utility>

#include "engine/multilevel/evidence.hpp"
#include "engine/rounds/penalized_vote.hpp"

namespace labelprop::detail {

struct label_sums {
  struct guarded_vertex {
    merge_terms terms;
    fraction outer;  ///< Its part of all the votes that groups cast at others.
  };

  buffer<fraction> volumes;
  bool has_guard = false;  ///< Without one, the next two are empty.
  buffer<fraction> outer = {};
  buffer<guarded_vertex> guarded = {};
  buffer<fraction> sizes = {};  ///< In whole vertices. Empty unless the level limits them.
  /// An upper bound on the `volumes`. Its slack depends on the timing of threads, so no result may
  /// depend on it.
  alignas(sizeof(fraction)) fraction volume_bound = 0;

  /// Threads may call this at once. The margin makes it rare that they write.
  void raise_bound(fraction volume) {
    const shared_word bound(volume_bound);
    for (fraction seen = bound.load();
         seen < volume && !bound.try_replace(seen, volume + (volume / 8));) {
    }
  }

  void bound_volumes(const team& threads);

  /// Makes room for labels that have arrived from other ranks.
  void grow(std::size_t labels) {
    volumes.resize(labels, 0);
    outer.resize(has_guard ? labels : 0, 0);
  }
};

/// Sets each of the sums to that of `share_of(v)` over the vertices with that label.
template <std::invocable<vertex_id> Share>
void sum_by_label(std::span<const label_id> labels, Share share_of, buffer<fraction>& sums,
                  const team& threads) {
  threads.for_each(sums.size(), [&](std::size_t v) {
    sums[v] = v < labels.size() && labels[v] == v ? share_of(static_cast<vertex_id>(v)) : 0;
  });
  threads.for_ranges(
      labels.size(), default_grain, [&](std::size_t first, std::size_t last, std::size_t) {
        // Threads would fight over the sums of large labels, so each collects its part first.
        std::array<std::pair<label_id, fraction>, 256> held{};
        for (auto v = static_cast<vertex_id>(first); v < last; ++v) {
          if (const label_id label = labels[v]; label != v) {
            auto& [its_label, sum] = held[label % held.size()];
            if (its_label != label) {
              add_shared(sums[std::exchange(its_label, label)], std::exchange(sum, 0));
            }
            sum += share_of(v);
          }
        }
        for (const auto& [label, sum] : held) {
          add_shared(sums[label], sum);
        }
      });
}

/// Sums of the right size, whose values are still unset. The guard applies only to contracted
/// levels.
label_sums label_sums_for(const level& graph, std::optional<merge_guard> test,
                          const run_state& run);

}  // namespace labelprop::detail
