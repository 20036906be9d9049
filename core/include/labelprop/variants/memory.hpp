#pragma once

#include <labelprop/config.hpp>
#include <labelprop/variants/engine_options.hpp>
#include <labelprop/variants/parameter.hpp>

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <string_view>
#include <utility>
#include <vector>

namespace labelprop {

/// Memory-based propagation (Hosseini and Azmi 2015). Run classic several times, let each vertex
/// take the label that it ended with most often, and run classic once more from there. The round
/// limit holds for each of these runs.
struct memory {
  std::int64_t runs = 10;
  labelprop::schedule schedule = labelprop::schedule::random;
  labelprop::stop stop = labelprop::stop::settled;
  double purity = 1;

  static constexpr std::string_view name = "memory";
  template <std::same_as<memory> Self = memory>
  static constexpr auto parameters() {
    return detail::with_engine_parameters<Self>(
        labelprop::schedule::active_list,
        detail::parameter{"runs", &Self::runs, std::int64_t{1}, std::int64_t{10'000}});
  }
};

}  // namespace labelprop

#ifdef LABELPROP_ENGINE
#include <labelprop/variants/plurality_vote.hpp>

namespace labelprop::detail {

/// Makes the labels of different runs comparable: a community takes the own label of its member of
/// highest degree, the first among equals. The caller's labels mean the same in every run already.
template <on_demand = void>
void name_after_hubs(const vote_graph& graph, const buffer<label_id>& own_labels, run_state& run) {
  const std::size_t given = run.initial_values.size();
  buffer<vertex_id> hubs(run.labels.size(), no_label);
  for (vertex_id v = 0; v < hubs.size(); ++v) {
    vertex_id& hub = hubs[run.labels[v]];
    if (run.labels[v] >= given && own_labels[v] >= given &&
        (hub == no_label || graph.degree(v) > graph.degree(hub))) {
      hub = v;
    }
  }
  run.threads.for_each(hubs.size(), [&](std::size_t v) {
    const vertex_id hub = hubs[run.labels[v]];
    run.labels[v] = hub == no_label ? run.labels[v] : own_labels[hub];
  });
}

template <on_demand = void>
buffer<label_id> most_frequent(const std::vector<buffer<label_id>>& memories,
                               const run_state& run) {
  buffer<label_id> labels(memories.front().size());
  run.threads.for_ranges(
      labels.size(), default_grain, [&](std::size_t first, std::size_t last, std::size_t) {
        tally<std::uint32_t> counts;
        for (auto v = static_cast<vertex_id>(first); v < last; ++v) {
          counts.count(memories.size(), labels.size(), [&](auto add) {
            for (const buffer<label_id>& ended_with : memories) {
              add(ended_with[v], 1);
            }
          });
          labels[v] = highest_ranked(counts, random_rank(run.key_between_rounds(), v)).label;
        }
      });
  return labels;
}

template <std::same_as<memory> Variant>
void detect(vote_graph& graph, const Variant& variant, run_state& run) {
  const auto run_classic = [&] {
    run.counted_rounds = 0;
    propagate_by_weight(graph, draw_ties{}, until_dominant, engine_options_of(variant), run);
  };
  const buffer<label_id> start = run.labels;
  label_the_unreached(run);
  const buffer<label_id> own_labels = run.labels;

  std::vector<buffer<label_id>> memories;
  while (std::ssize(memories) < variant.runs) {
    run.labels = start;
    run_classic();
    if (!run.going()) {
      return;
    }
    name_after_hubs(graph, own_labels, run);
    memories.push_back(std::move(run.labels));
  }
  run.labels = most_frequent(memories, run);
  run_classic();
}

}  // namespace labelprop::detail
#endif
