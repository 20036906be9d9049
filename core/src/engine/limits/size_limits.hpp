// Limits on the sizes and the number of the communities, and what forbids them.
#pragma once

#include <labelprop/variants/any_variant.hpp>
#include <labelprop/variants/list.hpp>

#include <algorithm>
#include <cstddef>
#include <span>
#include <utility>

#include "engine/multilevel/level.hpp"
#include "engine/rounds/pieces.hpp"

namespace labelprop::detail {

/// `rebalance` cannot carry a community across a bottleneck. So on a small graph, up to this many
/// other starts are tried.
inline constexpr double most_restarts = 32;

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

  /// Whether the strict limits are missed, and how many communities are too small. Less is better.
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

/// Refuses the limits that the number of vertices alone makes impossible.
void check_limits(const size_limits& limits, std::size_t vertices);

inline clustering components_of(const level& graph, const team& threads) {
  return pieces_of(*graph.graph, buffer<label_id>(graph.size(), 0), {}, threads);
}

/// The counts with which the sizes might be met, as far as they can be.
struct count_range {
  std::size_t least = 0;
  std::size_t most = 0;
  std::size_t undersized = 0;  ///< The components that no sizes within the limits add up to.
  std::size_t stranded = 0;
};

/// For limits with a `min_size`. Each fixed label is one vertex of the level.
count_range range_of_counts(const level& graph, const size_limits& limits, const team& threads);

/// Refuses a count that the components or the fixed labels make impossible. Each fixed label is one
/// vertex of the level.
void check_count(const size_limits& limits, const level& graph, const team& threads);

size_limits limits_of(const any_variant& chosen);

}  // namespace labelprop::detail
