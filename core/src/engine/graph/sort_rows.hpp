// Sorts arcs that come in any order into rows: a stable radix sort in two passes. The first deals
// the arcs into buckets of consecutive vertices, and the second sorts each bucket within the cache.
// Being stable, it gives the same rows on any number of threads.
#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <span>

#include "engine/graph/rows.hpp"

namespace labelprop::detail {

/// `source(item, add)` calls `add(from, to, weight)` for each arc that the item stands for.
template <class Source>
concept arc_source =
    std::invocable<const Source&, std::size_t, void (*)(vertex_id, vertex_id, double)>;

class row_sorter {
 public:
  /// `arcs_per_item` is a guess, by which the work is divided.
  row_sorter(std::size_t vertex_count, bool weighted, team threads, std::size_t arcs_per_item = 1);

  /// Calls `release` once the source is no longer needed, before the second pass takes its memory.
  template <arc_source Source>
  rows sort(std::size_t items, const Source& source, callback<> release = {}) && {
    const auto count = [&](std::size_t first, std::size_t last, arc_id* counts) {
      // Neighboring arcs tend to one bucket. With one counter, each would wait for the one before.
      constexpr std::size_t ways = 4;
      buffer<arc_id> parts(ways * buckets_, 0);
      for (std::size_t item = first; item < last; ++item) {
        source(item, [parts = parts.data(), shift = shift_, way = item](vertex_id from, vertex_id,
                                                                        double) mutable {
          ++parts[(ways * (from >> shift)) + (way++ % ways)];
        });
      }
      for (std::size_t i = 0; i < parts.size(); ++i) {
        counts[i / ways] += parts[i];
      }
    };
    const auto place = [&](std::size_t first, std::size_t last, arc_id* next) {
      const auto add = [next, shift = shift_, places = places_.data(),
                        targets = rows_.targets.data(), weights = rows_.weights.data()](
                           vertex_id from, vertex_id to, double weight) {
        const arc_id arc = next[from >> shift]++;
        places[arc] = static_cast<std::uint16_t>(from & ((1U << shift) - 1));
        targets[arc] = to;
        if (weights != nullptr) {
          weights[arc] = weight;
        }
      };
      for (std::size_t item = first; item < last; ++item) {
        source(item, add);
      }
    };
    deal(items, count, place);
    if (release) {
      release();
    }
    return sort_buckets();
  }

 private:
  /// A pass over a range of items, with a number for each bucket.
  using pass = callback<std::size_t, std::size_t, arc_id*>;

  struct scratch {
    buffer<arc_id> cursors;
    buffer<vertex_id> targets;
    buffer<double> weights;
  };

  rows sort_buckets();

  void deal(std::size_t items, pass count, pass place);

  void sort_bucket(std::size_t bucket, scratch& space);

  team threads_;
  bool weighted_;
  std::size_t arcs_per_item_;
  unsigned shift_;  // A bucket has 2^shift vertices: some 256 buckets, and a place fits 16 bits.
  std::size_t buckets_;
  buffer<arc_id> starts_;         // The first arc of each bucket.
  buffer<std::uint16_t> places_;  // For each dealt arc, its vertex's place within the bucket.
  rows rows_;
};

/// Row `c` has the vertices with the label `c`, in their order.
rows members_by_label(std::span<const vertex_id> labels, std::size_t count, const team& threads);

}  // namespace labelprop::detail
