// The sums by label that the penalty and the guard read.
#pragma once

#include <labelprop/engine/run_state.hpp>
#include <labelprop/engine/scope.hpp>
#include <labelprop/modular/evidence.hpp>
#include <labelprop/modular/level.hpp>
#include <labelprop/support/buffer.hpp>
#include <labelprop/support/parallel.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>

namespace labelprop::detail {

/// A part of a whole, as an integer, so that threads can add such parts in any order.
using fraction = std::uint64_t;

inline constexpr double whole_fraction = 0x1p62;

constexpr fraction to_fraction(double parts) {
  return static_cast<fraction>(static_cast<std::int64_t>(parts));
}

constexpr double as_real(fraction part) {
  return static_cast<double>(static_cast<std::int64_t>(part)) / whole_fraction;
}

struct label_sums {
  struct guarded_vertex {
    joining_terms terms;
    fraction outer;  ///< Its part of all the votes that groups cast at others.
  };

  buffer<fraction> volumes;
  bool has_guard = false;  ///< Without one, the next two are empty.
  buffer<fraction> outer = {};
  buffer<guarded_vertex> guarded = {};

  /// Makes room for labels that have arrived from other ranks.
  void grow(std::size_t labels) {
    volumes.resize(labels, 0);
    outer.resize(has_guard ? labels : 0, 0);
  }
};

/// The sums have their size, and no values yet. The guard leaves the caller's own vertices alone.
template <any_level Level>
label_sums sums_for(const Level& graph, std::optional<guard> test, const team& threads) {
  label_sums sums{.volumes = buffer<fraction>(graph.label_count())};
  if (!test || graph.depth == 0) {
    return sums;
  }
  const graph_scope auto all = scope_of(graph.votes());
  const auto outer_of = [&](std::size_t v) {
    return std::max(0.0, graph.groups[v].out_volume - graph.groups[v].inside);
  };
  const double all_outer = test->other_outer + all.real_total(threads.sum(graph.size(), outer_of));
  const auto count = static_cast<double>(all.total(graph.size()));
  sums.has_guard = true;
  sums.outer.resize(sums.volumes.size());
  sums.guarded.resize(graph.groups.size());
  const auto set_terms = [&](std::size_t v) {
    sums.guarded[v] = {
        .terms = test->terms_for(graph.groups[v], graph.whole, count, graph.graph->symmetric()),
        .outer = all_outer > 0 ? to_fraction(outer_of(v) / all_outer * whole_fraction) : 0};
  };
  threads.for_each(graph.groups.size(), set_terms, default_grain / 16);
  return sums;
}

}  // namespace labelprop::detail
