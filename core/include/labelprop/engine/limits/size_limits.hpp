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

/// What the components and the fixed labels forbid. Each fixed label is one vertex of `coarse`.
[[gnu::cold]] inline void check_count(const size_limits& limits, const level& coarse,
                                      const team& threads) {
  const clustering components = components_of(coarse, threads);
  if (components.count > limits.count) {
    reject_count(limits, "the graph has ", components.count,
                 " components, and each community must be connected");
  }
  const buffer<label_id> sizes = sizes_of(coarse, components);
  buffer<std::size_t> fixed(components.count, 0);
  for (std::size_t v = 0; v < coarse.fixed.size(); ++v) {
    fixed[components.of[v]] += coarse.fixed[v];
  }
  std::size_t for_sizes = 0;
  std::size_t for_both = 0;
  for (std::size_t component = 0; component < components.count; ++component) {
    for_sizes += limits.needed_for(sizes[component]);
    for_both += std::max(fixed[component], limits.needed_for(sizes[component]));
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
  } else {
    return {};
  }
}

}  // namespace labelprop::detail
