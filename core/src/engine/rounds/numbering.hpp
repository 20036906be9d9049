// The two ways to number groups `0..k-1`: in the order of their labels, and by first appearance.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>

#include "engine/rounds/run_state.hpp"

namespace labelprop::detail {

/// Groups of vertices, numbered `0..count-1`.
struct clustering {
  buffer<label_id> of;
  std::size_t count = 0;
};

/// For each vertex, the label of its cluster.
inline buffer<label_id> project(std::span<const label_id> clusters,
                                std::span<const label_id> labels, const team& threads) {
  return threads.map<label_id>(clusters.size(), [&](std::size_t v) { return labels[clusters[v]]; });
}

/// The number of vertices in each group.
inline buffer<label_id> member_counts(const clustering& groups) {
  buffer<label_id> counts(groups.count, 0);
  for (const label_id group : groups.of) {
    ++counts[group];
  }
  return counts;
}

/// Two labels as one value, which sorts by the first and then by the second.
constexpr std::int64_t pair_key(label_id first, label_id second) {
  return static_cast<std::int64_t>((std::uint64_t{first ^ 0x8000'0000U} << 32U) | second);
}

constexpr std::pair<label_id, label_id> pair_of(std::int64_t key) {
  return {static_cast<label_id>(key >> 32) ^ 0x8000'0000U, static_cast<label_id>(key)};
}

/// Ascending, and each once.
template <std::integral Value>
buffer<Value> distinct(buffer<Value> values) {
  std::ranges::sort(values);
  values.resize(
      static_cast<std::size_t>(std::unique(values.begin(), values.end()) - values.begin()));
  return values;
}

/// The initial labels that are given.
buffer<std::int64_t> distinct_labels(std::span<const std::int64_t> initial);

/// The values of the fixed labels, ascending. Their communities get the first numbers, so that
/// classes are never swapped. Under igraph's rule, `flood_unreached`, there are none.
template <std::invocable<std::size_t> ValueAt>
buffer<std::int64_t> leading_values(const run_state& run, ValueAt value_at) {
  buffer<std::int64_t> values;
  for (std::size_t v = 0; v < run.fixed.size() && !run.settings.flood_unreached; ++v) {
    if (run.fixed[v] != 0) {
      values.push_back(value_at(v));
    }
  }
  return distinct(std::move(values));
}

/// `no_label` if the value is not among the `sorted` ones.
label_id place_among(std::span<const std::int64_t> sorted, std::int64_t value);

/// The place of each value among the `sorted` ones, or `no_label` if it is below them all.
buffer<label_id> ranks_among(std::span<const std::int64_t> sorted,
                             std::span<const std::int64_t> values, const team& threads);

/// A caller's values as labels, in the same order. There may be gaps between them.
buffer<label_id> as_labels(std::span<const std::int64_t> values, const team& threads);

/// Numbers the labels in their own order, which is less work than by first appearance. The two
/// agree if each label is its first vertex.
clustering compacted(buffer<label_id> labels, const team& threads);

/// A caller's values as `0..k-1`, in the same order.
inline clustering numbered_by_value(std::span<const std::int64_t> values,
                                    const team& threads = team(1)) {
  return compacted(as_labels(values, threads), threads);
}

/// A key for each vertex that is equal just where both its labels are.
buffer<std::int64_t> pair_keys(std::span<const label_id> first, std::span<const label_id> second);

/// Numbers the labels, which are below `bound`, by first appearance on one thread.
clustering numbered(buffer<label_id> labels, std::size_t bound);

/// The same on all threads, for labels below the number of vertices. It is four times the work.
clustering numbered_in_parallel(const buffer<label_id>& labels, const team& threads);

}  // namespace labelprop::detail
