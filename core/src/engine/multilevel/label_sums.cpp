#include "engine/multilevel/label_sums.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <optional>
#include <utility>

namespace labelprop::detail {

void label_sums::bound_volumes(const team& threads) {
  volume_bound = 0;
  threads.for_ranges(
      volumes.size(), default_grain, [&](std::size_t first, std::size_t last, std::size_t) {
        raise_bound(*std::max_element(volumes.data() + first, volumes.data() + last));
      });
}

label_sums label_sums_for(const level& graph, std::optional<merge_guard> test,
                          const run_state& run) {
  const team& threads = run.threads;
  label_sums sums{.volumes = buffer<fraction>(graph.label_count())};
  sums.sizes.resize(graph.max_size > 0 ? graph.label_count() : 0);
  if (!test || graph.depth == 0) {
    return sums;
  }
  const graph_scope& all = graph.scope();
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
    // Without weights, many small groups have equal sums. This cache spares them the logarithms.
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
                    .terms = test->terms_for(it, graph.whole, count, run.tuning->merging.guard),
                    .outer =
                        all_outer > 0 ? to_fraction(outer_of(v) / all_outer * whole_fraction) : 0};
    }
  };
  threads.for_ranges(graph.groups.size(), default_grain / 8, set_terms);
  return sums;
}

}  // namespace labelprop::detail
