#include "engine/limits/size_limits.hpp"

#include <labelprop/variants/any_variant.hpp>
#include <labelprop/variants/list.hpp>

#include <algorithm>
#include <cstddef>

namespace labelprop::detail {
namespace {

struct component_needs {
  std::size_t size = 0;
  std::size_t fixed = 0;     ///< Its fixed labels.
  std::size_t stranded = 0;  ///< Its leaves whose neighbor's community has no room for them.

  [[nodiscard]] std::size_t for_sizes(const size_limits& limits) const {
    return stranded + limits.needed_for(size - stranded);
  }
  [[nodiscard]] std::size_t for_both(const size_limits& limits) const {
    return std::max(fixed, for_sizes(limits));
  }
};

/// For a symmetric level on which each fixed label is one vertex.
buffer<component_needs> needs_of_components(const level& graph, const size_limits& limits,
                                            const team& threads) {
  const clustering components = components_of(graph, threads);
  const rows& arcs = graph.graph->voters();
  buffer<component_needs> needs(components.count, component_needs{});
  buffer<label_id> with_leaves = graph.sizes;
  for (std::size_t v = 0; v < graph.size(); ++v) {
    component_needs& its = needs[components.of[v]];
    its.size += graph.sizes[v];
    its.fixed += graph.is_fixed(v) ? 1U : 0U;
    if (arcs.degree(v) == 1 && graph.sizes[v] == 1 && arcs.degree(arcs.row(v)[0]) > 1) {
      its.stranded += limits.fits(++with_leaves[arcs.row(v)[0]]) ? 0U : 1U;
    }
  }
  return needs;
}

}  // namespace

void check_limits(const size_limits& limits, std::size_t vertices) {
  if (!limits.fits(limits.min_size)) {
    reject("The min_size is ", limits.min_size, ", which is above the max_size of ",
           limits.max_size, ".");
  }
  if (limits.count > vertices) {
    reject_count(limits, "the graph has only ", vertices, " vertices");
  }
  if (limits.count > 0 && limits.count < limits.needed_for(vertices)) {
    reject_count(limits, "with the max_size ", limits.max_size, " the ", vertices,
                 " vertices need ", limits.needed_for(vertices), " communities");
  }
  if (limits.count > 0 && limits.min_size > vertices / limits.count) {
    reject_count(limits, "with the min_size ", limits.min_size, " the ", vertices,
                 " vertices fill only ", vertices / limits.min_size, " communities");
  }
}

count_range range_of_counts(const level& graph, const size_limits& limits, const team& threads) {
  count_range range;
  for (const component_needs& each : needs_of_components(graph, limits, threads)) {
    const std::size_t least = each.for_both(limits);
    range.stranded += each.stranded;
    range.least += least;
    range.most += std::max(least, each.size / limits.min_size);
    range.undersized += least > each.size / limits.min_size ? 1U : 0U;
  }
  range.most = std::min(range.most, graph.size());
  return range;
}

void check_count(const size_limits& limits, const level& graph, const team& threads) {
  const buffer<component_needs> needs = needs_of_components(graph, limits, threads);
  if (needs.size() > limits.count) {
    reject_count(limits, "the graph has ", needs.size(),
                 " components, and each community must be connected");
  }
  std::size_t for_sizes = 0;
  std::size_t for_both = 0;
  std::size_t stranded = 0;
  for (const component_needs& each : needs) {
    for_sizes += each.for_sizes(limits);
    for_both += each.for_both(limits);
    stranded += each.stranded;
  }
  if (for_sizes > limits.count && stranded > 0) {
    reject_count(limits, "with the max_size ", limits.max_size, " there must be at least ",
                 for_sizes, " communities. The only neighbor of ", stranded,
                 " vertices has no room for them");
  }
  if (for_sizes > limits.count) {
    reject_count(limits, "with the max_size ", limits.max_size, " the graph's components need ",
                 for_sizes, " communities");
  }
  if (for_both > limits.count) {
    reject_count(limits, "with the fixed labels there must be at least ", for_both, " communities");
  }
}

size_limits limits_of(const any_variant& chosen) {
  return chosen.visit([]([[maybe_unused]] const auto& variant) -> size_limits {
    if constexpr (requires { variant.max_size; }) {
      return {static_cast<std::size_t>(variant.max_size),
              static_cast<std::size_t>(variant.min_size), static_cast<std::size_t>(variant.count)};
    } else if constexpr (requires { variant.count; }) {
      return {.count = static_cast<std::size_t>(variant.count)};
    } else {
      return {};
    }
  });
}

}  // namespace labelprop::detail
