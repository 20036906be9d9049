// Limits on the sizes and the number of the communities, and what forbids them.
#pragma once

#include <labelprop/engine/modular/contract.hpp>
#include <labelprop/variants/parameter.hpp>

namespace labelprop::detail {

/// As in `balanced`. 0 is no limit.
struct size_limits {
  std::size_t max_size = 0;
  std::size_t min_size = 0;
  std::size_t count = 0;

  [[nodiscard]] bool any() const { return max_size > 0 || min_size > 0 || count > 0; }
  [[nodiscard]] bool fits(std::size_t size) const { return max_size == 0 || size <= max_size; }

  /// For a run that cannot keep them. `where` names it.
  void refuse(const char* where) const {
    if (any()) {
      reject("max_size, min_size and count do not work ", where, ".");
    }
  }

  /// The least number of communities that so many vertices need.
  [[nodiscard]] std::size_t needed_for(std::size_t size) const {
    return max_size == 0 ? 1 : divide_up(size, max_size);
  }

  [[nodiscard]] std::size_t undersized(std::span<const label_id> sizes) const {
    return static_cast<std::size_t>(std::count_if(sizes.data(), sizes.data() + sizes.size(),
                                                  [&](label_id size) { return size < min_size; }));
  }

  /// Whether the limits hold that allow no exception.
  [[nodiscard]] bool allow(std::span<const label_id> sizes) const {
    return (count == 0 || sizes.size() == count) &&
           for_all(sizes.size(), [&](std::size_t c) { return fits(sizes[c]); });
  }

  /// Less is better.
  [[nodiscard]] std::pair<bool, std::size_t> faults(std::span<const label_id> sizes) const {
    return {!allow(sizes), undersized(sizes)};
  }

  [[nodiscard]] bool are_met(std::span<const label_id> sizes) const {
    return allow(sizes) && undersized(sizes) == 0;
  }
};

template <class... Pieces>
  requires(is_text_piece<Pieces> && ...)
[[noreturn, gnu::cold]] void reject_count(const size_limits& limits, Pieces... cause) {
  reject("The count is ", limits.count, ", but ", cause..., ".");
}

/// What can be told from the number of vertices.
inline void check_limits(const size_limits& limits, std::size_t vertices) {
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

inline clustering components_of(const level& graph, const team& threads) {
  return pieces_of(*graph.graph, buffer<label_id>(graph.size(), 0), {}, threads);
}

struct component_needs {
  std::size_t size = 0;
  std::size_t fixed = 0;     ///< Its fixed labels.
  std::size_t stranded = 0;  ///< Its vertices whose only neighbor has no room for them.

  [[nodiscard]] std::size_t for_sizes(const size_limits& limits) const {
    return stranded + limits.needed_for(size - stranded);
  }
  [[nodiscard]] std::size_t for_both(const size_limits& limits) const {
    return std::max(fixed, for_sizes(limits));
  }
};

/// For a symmetric level on which each fixed label is one vertex.
[[gnu::cold]] inline buffer<component_needs> needs_of_components(const level& graph,
                                                                 const size_limits& limits,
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

/// The counts with which the sizes might be met, as far as they can be.
struct count_range {
  std::size_t least = 0;
  std::size_t most = 0;
  std::size_t undersized = 0;  ///< The components that no sizes within the limits add up to.
  std::size_t stranded = 0;
};

/// For limits with a `min_size`. Each fixed label is one vertex of the level.
[[gnu::cold]] inline count_range range_of_counts(const level& graph, const size_limits& limits,
                                                 const team& threads) {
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

/// What the components and the fixed labels forbid. Each fixed label is one vertex of the level.
[[gnu::cold]] inline void check_count(const size_limits& limits, const level& graph,
                                      const team& threads) {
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

template <propagation_variant Variant>
size_limits limits_of([[maybe_unused]] const Variant& variant) {
  if constexpr (requires { variant.max_size; }) {
    return {static_cast<std::size_t>(variant.max_size), static_cast<std::size_t>(variant.min_size),
            static_cast<std::size_t>(variant.count)};
  } else if constexpr (requires { variant.count; }) {
    return {.count = static_cast<std::size_t>(variant.count)};
  } else {
    return {};
  }
}

}  // namespace labelprop::detail
