// The labels that a run starts from.
#pragma once

#include <labelprop/engine/graph/rows.hpp>
#include <labelprop/engine/rounds/numbering.hpp>

namespace labelprop::detail {

/// A message calls vertex `v` by `id_of(v)`.
template <callable<std::size_t> IdOf = std::identity>
void check_inputs(std::size_t vertex_count, const options& settings, const inputs& given,
                  IdOf id_of = {}) {
  if (settings.max_rounds < 0) {
    reject("The round limit is ", settings.max_rounds, ". It must not be negative.");
  }
  if (settings.divide_above < 0) {
    reject("divide_above is ", settings.divide_above, ". It must be positive, or 0 for none.");
  }
  if (!given.initial.empty()) {
    check_length("initial labels", given.initial.size(), vertex_count);
  }
  if (!given.fixed.empty()) {
    check_length("fixed flags", given.fixed.size(), vertex_count);
    if (given.initial.empty()) {
      reject("Fixed vertices need initial labels, but none were given.");
    }
  }
  if (!given.preference.empty()) {
    check_length("preferences", given.preference.size(), vertex_count);
    const auto bad = std::find_if_not(given.preference.begin(), given.preference.end(),
                                      [](double it) { return is_valid_weight(it); });
    if (bad != given.preference.end()) {
      const auto v = static_cast<std::size_t>(bad - given.preference.begin());
      reject("Vertex ", id_of(v), " has the preference ", *bad,
             ". Preferences must be finite and not negative.");
    }
  }
}

/// A vertex without a label is not fixed, whatever the caller says.
inline buffer<std::uint8_t> fixed_flags(const inputs& given, const team& threads) {
  return threads.map<std::uint8_t>(
      given.fixed.size(), [&](std::size_t v) { return given.initial[v] >= 0 && given.fixed[v]; });
}

/// Each vertex starts from the rank of its initial label or, if no vertex has one, from its id.
inline run_state start_run(const rows& graph, const options& settings, const inputs& given) {
  const std::size_t vertex_count = graph.vertex_count();
  check_inputs(vertex_count, settings, given);
  run_state run{.settings = settings,
                .threads = team(settings.threads, graph.work()),
                .observer = given.observer,

                .initial_values = distinct_labels(given.initial),
                .preference = given.preference};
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

/// Gives each vertex without a label a new one: that of its group, or without `groups` one of
/// its own. Returns a flag for each vertex that says whether it had a label, or nothing if all had.
inline buffer<std::uint8_t> label_the_unreached(run_state& run,
                                                std::span<const label_id> groups = {}) {
  if (run.initial_values.empty() ||
      std::find(run.labels.begin(), run.labels.end(), no_label) == run.labels.end()) {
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

/// Takes the vertices without a label in random order. One that still has none gets a new one, and
/// passes it on to all without a label that it reaches.
inline void flood_the_unreached(const rows& listeners, run_state& run) {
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
