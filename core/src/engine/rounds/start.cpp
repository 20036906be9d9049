#include "engine/rounds/start.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>

#include "engine/rounds/numbering.hpp"

namespace labelprop::detail {

run_state start_run(const rows& graph, const options& settings, const inputs& given) {
  const std::size_t vertex_count = graph.vertex_count();
  check_inputs(vertex_count, settings, given);
  run_state run{.settings = settings,
                .threads = team(settings.threads, graph.work()),
                .observer = given.observer,

                .initial_values = distinct_labels(given.initial),
                .preference = given.preference,
                .vertex_weights = given.vertex_weights,
                .vertex_in_weights = given.vertex_in_weights};
  const auto& values = run.initial_values;
  if (values.empty()) {
    run.labels = run.threads.identity(vertex_count);
    return run;
  }
  run.greatest_value =
      std::max(values.back(), std::max<std::int64_t>(given.first_new_label, 1) - 1);
  run.labels = ranks_among(values, given.initial, run.threads);
  run.fixed = fixed_flags(given, run.threads);
  return run;
}

buffer<std::uint8_t> label_the_unreached(run_state& run, std::span<const label_id> groups) {
  if (run.initial_values.empty() || std::ranges::find(run.labels, no_label) == run.labels.end()) {
    return {};
  }
  buffer<std::uint8_t> reached(run.labels.size(), 1);
  auto next = static_cast<label_id>(run.initial_values.size());
  buffer<label_id> labels(reached.size(), no_label);
  for (std::size_t v = 0; v < reached.size(); ++v) {
    if (run.labels[v] == no_label) {
      reached[v] = 0;
      label_id& label = labels[groups.empty() ? v : groups[v]];
      run.labels[v] = label = label == no_label ? next++ : label;
    }
  }
  return reached;
}

void flood_the_unreached(const rows& listeners, run_state& run) {
  buffer<vertex_id> sources;
  for (vertex_id v = 0; v < run.labels.size(); ++v) {
    if (run.labels[v] == no_label) {
      sources.push_back(v);
    }
  }
  shuffle(sources, run.key_between_rounds());
  auto next = static_cast<label_id>(run.initial_values.size());
  buffer<vertex_id> front;
  const auto reach = [&](vertex_id v) {
    if (run.labels[v] == no_label) {
      run.labels[v] = next;
      front.push_back(v);
    }
  };
  for (const vertex_id source : sources) {
    reach(source);
    while (!front.empty()) {
      const vertex_id v = front.back();
      front.pop_back();
      for (const vertex_id u : listeners.row(v)) {
        reach(u);
      }
    }
    next += run.labels[source] == next ? 1U : 0U;
  }
}

}  // namespace labelprop::detail
