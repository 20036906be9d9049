// The sums by label that the penalty and the guard read.
#pragma once

#include <labelprop/engine/modular/evidence.hpp>
#include <labelprop/engine/rounds/priced_vote.hpp>

namespace labelprop::detail {

struct label_sums {
  struct guarded_vertex {
    joining_terms terms;
    fraction outer;  ///< Its part of all the votes that groups cast at others.
  };

  buffer<fraction> volumes;
  bool has_guard = false;  ///< Without one, the next two are empty.
  buffer<fraction> outer = {};
  buffer<guarded_vertex> guarded = {};
  buffer<fraction> sizes = {};  ///< In whole vertices. Empty unless the level limits them.
  /// No volume is greater. How much less they are depends on the timing, so no result may.
  alignas(sizeof(fraction)) fraction volume_bound = 0;

  /// Threads may call this at once. The margin makes it rare that they write.
  void raise_bound(fraction volume) {
    const shared_word bound(volume_bound);
    for (fraction seen = bound.load();
         seen < volume && !bound.try_replace(seen, volume + (volume / 8));) {
    }
  }

  void bound_volumes(const team& threads) {
    volume_bound = 0;
    threads.for_ranges(
        volumes.size(), default_grain, [&](std::size_t first, std::size_t last, std::size_t) {
          raise_bound(*std::max_element(volumes.data() + first, volumes.data() + last));
        });
  }

  /// Makes room for labels that have arrived from other ranks.
  void grow(std::size_t labels) {
    volumes.resize(labels, 0);
    outer.resize(has_guard ? labels : 0, 0);
  }
};

/// Sets each of the sums to that of `share_of(v)` over the vertices with that label.
template <callable<vertex_id> Share>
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

/// The sums have their size, and no values yet. The guard leaves the caller's own vertices alone.
template <any_level Level>
label_sums sums_for(const Level& graph, std::optional<guard> test, const team& threads) {
  label_sums sums{.volumes = buffer<fraction>(graph.label_count())};
  sums.sizes.resize(graph.max_size > 0 ? graph.label_count() : 0);
  if (!test || graph.depth == 0) {
    return sums;
  }
  const graph_scope auto all = scope_of(graph.votes());
  const auto outer_of = [&](std::size_t v) {
    return std::max(0.0, graph.groups[v].out_volume - graph.groups[v].inside);
  };
  const double all_outer = test->other_outer + all.real_total(threads.sum(graph.size(), outer_of));
  const auto count = static_cast<double>(all.total(
      threads.count_if(graph.size(), [&](std::size_t v) { return graph.groups[v].members > 0; })));
  sums.has_guard = true;
  sums.outer.resize(sums.volumes.size());
  sums.guarded.resize(graph.groups.size());
  const auto set_terms = [&](std::size_t first, std::size_t last, std::size_t /*thread*/) {
    // Without weights, small groups have few different sums, and logarithms take long.
    std::array<std::size_t, 256> latest;
    latest.fill(first);
    for (std::size_t v = first; v < last; ++v) {
      const group& it = graph.groups[v];
      const auto key =
          static_cast<std::size_t>((it.members * 89) + (it.arcs * 23) + std::min(it.inside, 1e9));
      const std::size_t alike = std::exchange(latest[key % latest.size()], v);
      sums.guarded[v] =
          alike < v && graph.groups[alike] == it
              ? sums.guarded[alike]
              : label_sums::guarded_vertex{
                    .terms = test->terms_for(it, graph.whole, count),
                    .outer =
                        all_outer > 0 ? to_fraction(outer_of(v) / all_outer * whole_fraction) : 0};
    }
  };
  threads.for_ranges(graph.groups.size(), default_grain / 8, set_terms);
  return sums;
}

}  // namespace labelprop::detail
