// The labels that a run starts from.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>

#include "engine/graph/rows.hpp"
#include "engine/rounds/run_state.hpp"

namespace labelprop::detail {

/// A message calls vertex `v` by `id_of(v)`. No `values` are right too.
template <std::invocable<std::size_t> IdOf>
void check_vertex_values(const char* name, std::span<const double> values, std::size_t vertex_count,
                         IdOf id_of) {
  if (!values.empty()) {
    check_length(concat(name, "s"), values.size(), vertex_count);
  }
  const auto bad = std::ranges::find_if_not(values, [](double it) { return is_valid_weight(it); });
  if (bad != values.end()) {
    reject("Vertex ", id_of(static_cast<std::size_t>(bad - values.begin())), " has the ", name, " ",
           *bad, ". It must be finite and not negative.");
  }
}

template <std::invocable<std::size_t> IdOf = std::identity>
void check_vertex_weights(std::span<const double> out, std::span<const double> in,
                          std::size_t vertex_count, IdOf id_of = {}) {
  check_vertex_values("vertex weight", out, vertex_count, id_of);
  check_vertex_values("vertex in-weight", in, vertex_count, id_of);
  if (out.empty() && !in.empty()) {
    reject("Vertex in-weights need vertex weights, but none were given.");
  }
}

template <std::invocable<std::size_t> IdOf = std::identity>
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
  check_vertex_values("preference", given.preference, vertex_count, id_of);
  check_vertex_weights(given.vertex_weights, given.vertex_in_weights, vertex_count, id_of);
}

/// A vertex without a label is not fixed, whatever the caller says.
inline buffer<std::uint8_t> fixed_flags(const inputs& given, const team& threads) {
  return threads.map<std::uint8_t>(
      given.fixed.size(), [&](std::size_t v) { return given.initial[v] >= 0 && given.fixed[v]; });
}

/// Each vertex starts from the rank of its initial label or, if no vertex has one, from its id.
run_state start_run(const rows& graph, const options& settings, const inputs& given);

/// Gives each vertex without a label a new one: that of its group, or without `groups` one of
/// its own. Returns a flag for each vertex that says whether it had a label, or nothing if all had.
buffer<std::uint8_t> label_the_unreached(run_state& run, std::span<const label_id> groups = {});

/// Takes the vertices without a label in random order. One that still has none gets a new one, and
/// passes it on to all without a label that it reaches.
void flood_the_unreached(const rows& listeners, run_state& run);

}  // namespace labelprop::detail
