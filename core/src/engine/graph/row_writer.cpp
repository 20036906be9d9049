#include "engine/graph/row_writer.hpp"

#include <algorithm>
#include <cstddef>
#include <mutex>
#include <span>
#include <vector>

namespace labelprop::detail {

template <plain_data Value>
std::span<const Value> part_store::move_to(std::vector<buffer<Value>>& arrays,
                                           buffer<Value>& values) {
  constexpr std::size_t most = std::size_t{1} << 20U;
  std::unique_lock lock(mutex_);
  const std::size_t room = arrays.empty() ? 0 : arrays.back().capacity();
  if (arrays.empty() || arrays.back().size() + values.size() > room) {
    arrays.emplace_back().reserve(std::max(values.size(), std::min(4 * room, most)));
  }
  buffer<Value>& last = arrays.back();
  last.resize(last.size() + values.size());
  const std::span<Value> moved = std::span(last).last(values.size());
  lock.unlock();
  std::ranges::copy(values, moved.begin());
  values.clear();
  return moved;
}

row_part part_store::take(rows& written) {
  return {move_to(ends_, written.offsets), move_to(targets_, written.targets),
          move_to(weights_, written.weights)};
}

rows joined_rows(std::span<const row_part> parts, const team& threads) {
  buffer<std::size_t> first_rows(1, 0);
  buffer<arc_id> first_arcs(1, 0);
  for (const row_part& each : parts) {
    first_rows.push_back(first_rows.back() + each.ends.size());
    first_arcs.push_back(first_arcs.back() + each.targets.size());
  }
  rows all{.offsets = buffer<arc_id>(first_rows.back() + 1),
           .targets = buffer<vertex_id>(first_arcs.back()),
           .weights = buffer<double>(first_arcs.back())};
  all.offsets[0] = 0;
  const auto copy = [&](std::size_t i) {
    std::ranges::transform(parts[i].ends, all.offsets.data() + first_rows[i] + 1,
                           [first = first_arcs[i]](arc_id end) { return first + end; });
    std::ranges::copy(parts[i].targets, all.targets.data() + first_arcs[i]);
    std::ranges::copy(parts[i].weights, all.weights.data() + first_arcs[i]);
  };
  threads.for_each(parts.size(), copy, 1);
  return all;
}

}  // namespace labelprop::detail
