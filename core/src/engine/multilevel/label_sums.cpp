#include "engine/multilevel/label_sums.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <concepts>
#include <cstddef>
#include <optional>
#include <span>
#include <tuple>
#include <utility>

namespace labelprop::detail {
namespace {

/// Sets each of the sums to that of `share_of(v)` over the vertices with that label.
template <std::invocable<vertex_id> Share>
void sum_by_label(std::span<const label_id> labels, Share share_of, buffer<fraction>& sums,
                  const team& threads) {
  threads.for_each(sums.size(), [&](std::size_t v) {
    sums[v] = v < labels.size() && labels[v] == v ? share_of(static_cast<vertex_id>(v)) : 0;
  });
  struct part {
    label_id label;
    fraction sum;
  };
  const auto add_range = [&](std::size_t first, std::size_t last, std::size_t /*thread*/) {
    // Threads would fight over the sums of large labels, so each collects its part first.
    buffer<part> held(std::bit_floor(std::min(1 + ((last - first) / 8), default_grain)), part{});
    const std::size_t mask = held.size() - 1;
    for (auto v = static_cast<vertex_id>(first); v < last; ++v) {
      if (const label_id label = labels[v]; label != v) {
        auto& [its_label, sum] = held[label & mask];
        if (its_label != label) {
          add_shared(sums[std::exchange(its_label, label)], std::exchange(sum, 0));
        }
        sum += share_of(v);
      }
    }
    for (const auto& [label, sum] : held) {
      add_shared(sums[label], sum);
    }
  };
  threads.for_ranges(labels.size(),
                     std::max(default_grain, 1 + (labels.size() / (2 * threads.cores()))),
                     add_range);
}

}  // namespace

label_sums::label_sums(const level& graph, std::optional<merge_guard> test, const run_state& run)
    : has_guard(test && graph.depth > 0),
      level_(&graph),
      scale_(graph.whole.in_volume > 0 ? whole_fraction / graph.whole.in_volume : 0) {
  if (graph.graph->weights().empty()) {
    vertex_bounds = run.threads.map<double>(graph.weights.size(), [&](std::size_t v) {
      return std::max(graph.in_volume[v], (graph.weights[v].out + graph.weights[v].in) / 2);
    });
  }
  if (graph.slices) {
    by_slice.emplace(*graph.slices);
  }
  if (test && has_guard) {
    set_up_guard(*test, run);
  }
}

void label_sums::begin(std::span<const label_id> labels, const team& threads) {
  for_each_kind([&](buffer<fraction>& sums, auto part_of, bool) {
    sums.resize(level_->label_count());
    sum_by_label(labels, part_of, sums, threads);
  });
  bound_weights(threads);
  if (by_slice) {
    by_slice->begin(labels, threads);
  }
}

void label_sums::grow() {
  for_each_kind([&](buffer<fraction>& sums, auto, bool) { sums.resize(level_->label_count(), 0); });
}

void label_sums::total(const distributed_scope& ranks, std::span<const label_id> labels,
                       const team& threads) {
  const bool all_alone = for_all(labels.size(), [&](std::size_t v) { return labels[v] == v; });
  if (ranks.total(all_alone ? 0 : 1) == 0) {
    return;
  }
  grow();
  for_each_kind([&](buffer<fraction>& sums, auto part_of, bool) {
    threads.fill(sums, 0);
    for (vertex_id v = 0; v < level_->size(); ++v) {
      sums[labels[v]] += part_of(v);
    }
    ranks.exact_total_of_labels(labels, sums);
  });
  bound_weights(threads);
}

bool label_sums::is_in_step_with(std::span<const label_id> labels, const team& threads) const {
  buffer<fraction> counted(out.size());
  sum_by_label(labels, [&](vertex_id v) { return out_share(v); }, counted, threads);
  return std::equal(counted.begin(), counted.end(), out.begin());
}

void label_sums::bound_weights(const team& threads) {
  weight_bound_ = 0;
  for (const buffer<fraction>* const sums : {&out, &in}) {
    threads.for_ranges(sums->size(), default_grain,
                       [&](std::size_t first, std::size_t last, std::size_t) {
                         raise_bound(*std::max_element(sums->data() + first, sums->data() + last));
                       });
  }
}

void label_sums::set_up_guard(const merge_guard& test, const run_state& run) {
  const level& graph = *level_;
  const team& threads = run.threads;
  const graph_scope& all = graph.scope();
  const auto outer_of = [&](std::size_t v) {
    return std::max(0.0, graph.groups[v].out_volume - graph.groups[v].inside);
  };
  const double all_outer = test.other_outer + all.real_total(threads.sum(graph.size(), outer_of));
  const auto count = static_cast<double>(all.total(
      threads.count_if(graph.size(), [&](std::size_t v) { return graph.groups[v].members > 0; })));
  guarded.resize(graph.groups.size());
  const auto set_terms = [&](std::size_t first, std::size_t last, std::size_t /*thread*/) {
    // Without weights, many small groups have equal sums. This cache spares them the logarithms.
    std::array<std::size_t, 1024> latest;
    latest.fill(first);
    const auto sums_of = [&](std::size_t v) {
      const group& it = graph.groups[v];
      return std::tie(it.inside, it.in_volume, it.members, it.arcs, it.out_volume, it.unit,
                      it.inside_unit);
    };
    for (std::size_t v = first; v < last; ++v) {
      const group& it = graph.groups[v];
      const auto key =
          static_cast<std::size_t>((it.members * 199) + (it.arcs * 37) + std::min(it.inside, 1e9));
      const std::size_t alike = std::exchange(latest[key % latest.size()], v);
      guarded[v] =
          alike < v && sums_of(alike) == sums_of(v)
              ? guarded[alike]
              : guarded_vertex{
                    .terms = test.terms_for(it, graph.whole, count, run.tuning->merging.guard),
                    .outer =
                        all_outer > 0 ? to_fraction(outer_of(v) / all_outer * whole_fraction) : 0};
    }
  };
  threads.for_ranges(graph.groups.size(),
                     std::max(default_grain / 16, graph.groups.size() / (4 * threads.cores())),
                     set_terms);
}

}  // namespace labelprop::detail
