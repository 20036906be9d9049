// The labels that a run starts from.
#pragma once

#include <labelprop/engine/run_state.hpp>
#include <labelprop/graph/adjacency.hpp>
#include <labelprop/graph/rows.hpp>
#include <labelprop/options.hpp>
#include <labelprop/support/buffer.hpp>
#include <labelprop/support/callable.hpp>
#include <labelprop/support/errors.hpp>
#include <labelprop/support/parallel.hpp>
#include <labelprop/support/random.hpp>
#include <labelprop/support/text.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <stdexcept>
#include <vector>

namespace labelprop::detail {

/// A message calls vertex `v` by `id_of(v)`.
template <callable<std::size_t> IdOf = std::identity>
void check_inputs(std::size_t vertex_count, const options& settings, const inputs& given,
                  IdOf id_of = {}) {
  if (settings.max_rounds < 0) {
    throw_error(std::invalid_argument(
        concat("The round limit is ", settings.max_rounds, ". It must not be negative.")));
  }
  if (!given.initial.empty()) {
    check_length("initial labels", given.initial.size(), vertex_count);
  }
  if (!given.fixed.empty()) {
    check_length("fixed flags", given.fixed.size(), vertex_count);
    if (given.initial.empty()) {
      throw_error(
          std::invalid_argument("Fixed vertices need initial labels, but none were given."));
    }
  }
  if (!given.preference.empty()) {
    check_length("preferences", given.preference.size(), vertex_count);
    const auto bad = std::find_if_not(given.preference.begin(), given.preference.end(), is_weight);
    if (bad != given.preference.end()) {
      const auto v = static_cast<std::size_t>(bad - given.preference.begin());
      throw_error(std::invalid_argument(concat("Vertex ", id_of(v), " has the preference ", *bad,
                                               ". Preferences must be finite and not negative.")));
    }
  }
}

inline buffer<std::int64_t> distinct_labels(std::span<const std::int64_t> initial) {
  buffer<std::uint64_t> values;
  for (const std::int64_t value : initial) {
    if (value >= 0) {
      values.push_back(static_cast<std::uint64_t>(value));
    }
  }
  std::sort(values.begin(), values.end());
  return {values.begin(), std::unique(values.begin(), values.end())};
}

/// The place of an initial label among the distinct ones.
inline label_id rank_of(std::int64_t value, std::span<const std::int64_t> values) {
  return value < 0 ? no_label
                   : static_cast<label_id>(std::lower_bound(values.begin(), values.end(), value) -
                                           values.begin());
}

/// Each vertex starts from the rank of its initial label or, if no vertex has one, from its id.
inline run_state start_run(const rows& graph, const options& settings, const inputs& given) {
  const std::size_t vertex_count = graph.vertex_count();
  check_inputs(vertex_count, settings, given);
  run_state run{.settings = settings,
                .threads = team(settings.threads, graph.work()),
                .observer = given.observer,
                .labels = buffer<label_id>(vertex_count),
                .initial_values = distinct_labels(given.initial),
                .preference = given.preference};
  const auto& values = run.initial_values;
  if (values.empty()) {
    run.threads.for_each(vertex_count,
                         [&](std::size_t v) { run.labels[v] = static_cast<label_id>(v); });
    return run;
  }
  run.greatest_value = values.back();
  run.fixed.resize(given.fixed.size());
  run.threads.for_each(vertex_count, [&](std::size_t v) {
    const std::int64_t value = given.initial[v];
    run.labels[v] = rank_of(value, values);
    if (!given.fixed.empty()) {
      run.fixed[v] = value >= 0 && given.fixed[v] ? 1 : 0;
    }
  });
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
