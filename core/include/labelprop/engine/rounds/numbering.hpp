// The two ways to number groups `0..k-1`: in the order of their labels, and by first appearance.
#pragma once

#include <labelprop/engine/rounds/run_state.hpp>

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
  std::sort(values.begin(), values.end());
  values.resize(
      static_cast<std::size_t>(std::unique(values.begin(), values.end()) - values.begin()));
  return values;
}

/// The initial labels that are given.
inline buffer<std::int64_t> distinct_labels(std::span<const std::int64_t> initial) {
  buffer<std::int64_t> given;
  for (const std::int64_t value : initial) {
    if (value >= 0) {
      given.push_back(value);
    }
  }
  return distinct(std::move(given));
}

/// The values of the fixed labels, ascending. Their communities get the first numbers, so that
/// classes are never swapped. Under igraph's rule, `flood_unreached`, there are none.
template <callable<std::size_t> ValueAt>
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
inline label_id place_among(std::span<const std::int64_t> sorted, std::int64_t value) {
  const auto found = std::lower_bound(sorted.begin(), sorted.end(), value);
  return found != sorted.end() && *found == value ? static_cast<label_id>(found - sorted.begin())
                                                  : no_label;
}

/// The place of each value among the `sorted` ones, or `no_label` if it is below them all.
inline buffer<label_id> ranks_among(std::span<const std::int64_t> sorted,
                                    std::span<const std::int64_t> values, const team& threads) {
  return threads.map<label_id>(values.size(), [&](std::size_t v) {
    return std::upper_bound(sorted.begin(), sorted.end(), values[v]) - sorted.begin() - 1;
  });
}

/// A caller's values as labels, in the same order. There may be gaps between them.
inline buffer<label_id> as_labels(std::span<const std::int64_t> values, const team& threads) {
  const std::size_t n = values.size();
  check_vertex_limit(n);
  return for_all(n, [&](std::size_t v) { return is_valid_vertex(values[v], n); })
             ? threads.map<label_id>(n, [&](std::size_t v) { return values[v]; })
             : ranks_among(distinct(buffer<std::int64_t>(values.data(), values.data() + n)), values,
                           threads);
}

/// Numbers the labels in their own order, which is less work than by first appearance. The two
/// agree if each label is its first vertex.
inline clustering compacted(buffer<label_id> labels, const team& threads) {
  buffer<label_id> ends(labels.size());
  threads.fill(ends, 0);
  threads.for_each(labels.size(), [&](std::size_t v) {
    // Threads would fight over a large label, if each wrote it each time.
    const shared_word used(ends[labels[v]]);
    if (used.load() == 0) {
      used.store(1);
    }
  });
  threads.running_sums(ends);
  threads.for_each(labels.size(), [&](std::size_t v) { labels[v] = ends[labels[v]] - 1; });
  return {.of = std::move(labels), .count = ends.empty() ? 0 : ends.back()};
}

/// A caller's values as `0..k-1`, in the same order.
inline clustering numbered_by_value(std::span<const std::int64_t> values,
                                    const team& threads = team(1)) {
  return compacted(as_labels(values, threads), threads);
}

/// A key for each vertex that is equal just where both its labels are.
inline buffer<std::int64_t> pair_keys(std::span<const label_id> first,
                                      std::span<const label_id> second) {
  return team(1).map<std::int64_t>(first.size(),
                                   [&](std::size_t v) { return pair_key(first[v], second[v]); });
}

/// Numbers the labels, which are below `bound`, by first appearance on one thread.
inline clustering numbered(buffer<label_id> labels, std::size_t bound) {
  label_id count = 0;
  label_id* next = labels.begin();
  // Connected pieces are in order already.
  for (; next != labels.end() && *next <= count; ++next) {
    count += *next == count ? 1U : 0U;
  }
  buffer<label_id> numbers(next == labels.end() ? count : bound, no_label);
  std::iota(numbers.data(), numbers.data() + count, label_id{0});
  for (; next != labels.end(); ++next) {
    const label_id known = numbers[*next];
    *next = numbers[*next] = std::min(known, count);
    count += known == no_label ? 1U : 0U;
  }
  return {.of = std::move(labels), .count = count};
}

/// The same on all threads, for labels below the number of vertices. It is four times the work.
inline clustering numbered_in_parallel(const buffer<label_id>& labels, const team& threads) {
  buffer<vertex_id> firsts(labels.size());
  threads.fill(firsts, no_label);
  // An exchange for each label would take longer than all the rest. So threads simply store, and
  // may overwrite a lower vertex. A pass in which none stores has seen the true first vertices.
  const auto lowers = [&](std::size_t v) {
    const shared_word first(firsts[labels[v]]);
    const bool is_lower = v < first.load();
    if (is_lower) {
      first.store(static_cast<vertex_id>(v));
    }
    return is_lower;
  };
  while (threads.count_if(labels.size(), lowers) > 0) {
  }
  return compacted(project(labels, firsts, threads), threads);
}

}  // namespace labelprop::detail
