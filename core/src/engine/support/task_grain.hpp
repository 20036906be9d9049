// How a parallel loop is cut into tasks.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>

#include "engine/base.hpp"

namespace labelprop::detail {

/// Items per task in a plain pass over vertices or edges.
inline constexpr std::size_t default_grain = std::size_t{1} << 14;

/// The cost of a pass over a graph, in arcs. A vertex costs about as much as four.
constexpr std::size_t work_of(std::size_t vertices, std::size_t arcs) {
  return (4 * vertices) + arcs;
}

/// The items per task, if `count` items are `work` in all.
constexpr std::size_t grain_for(std::size_t count, std::size_t work) {
  const std::uint64_t items = 1 + (std::uint64_t{count} * 2 * default_grain / (1 + work));
  return items < default_grain ? static_cast<std::size_t>(items) : default_grain;
}

class task_grain {
 public:
  /// Each task has so many items.
  task_grain(std::size_t items) : items_(items) {}

  /// The items are the rows with these offsets. Tasks have so many on average, and about equal
  /// work. Else one task would get all the hubs of a graph whose ids are sorted by degree.
  task_grain(std::size_t items, std::span<const std::uint64_t> offsets)
      : items_(items), offsets_(offsets) {}

  [[nodiscard]] std::size_t items() const { return items_; }

  /// For a loop whose items are so many consecutive rows each.
  [[nodiscard]] task_grain over_bundles(std::size_t rows) const {
    task_grain bundled(divide_up(items_, rows), offsets_);
    bundled.rows_per_item_ = rows;
    return bundled;
  }

  [[nodiscard]] task_grain with_items(std::size_t items) const {
    task_grain other = *this;
    other.items_ = items;
    return other;
  }

  [[nodiscard]] std::size_t tasks(std::size_t count) const { return divide_up(count, items_); }

  /// The first of the `count` items that belongs to this task or a later one. A task may be empty.
  [[nodiscard]] std::size_t start(std::size_t task, std::size_t count) const {
    if (task == 0 || task * items_ >= count || offsets_.empty()) {
      return std::min(count, task * items_);
    }
    const std::size_t wanted = work_before(count) / tasks(count) * task;
    std::size_t first = 0;
    for (std::size_t left = count; left > 1; left -= left / 2) {
      first += work_before(first + (left / 2)) <= wanted ? left / 2 : 0;
    }
    return first;
  }

 private:
  [[nodiscard]] std::size_t work_before(std::size_t item) const {
    const std::size_t row = std::min(item * rows_per_item_, offsets_.size() - 1);
    return work_of(row, static_cast<std::size_t>(offsets_[row]));
  }

  std::size_t items_;
  std::span<const std::uint64_t> offsets_;
  std::size_t rows_per_item_ = 1;
};

}  // namespace labelprop::detail
