#include "engine/rounds/numbering.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <span>
#include <utility>

namespace labelprop::detail {

buffer<std::int64_t> distinct_labels(std::span<const std::int64_t> initial) {
  buffer<std::int64_t> given;
  for (const std::int64_t value : initial) {
    if (value >= 0) {
      given.push_back(value);
    }
  }
  return distinct(std::move(given));
}

label_id place_among(std::span<const std::int64_t> sorted, std::int64_t value) {
  const auto found = std::ranges::lower_bound(sorted, value);
  return found != sorted.end() && *found == value ? static_cast<label_id>(found - sorted.begin())
                                                  : no_label;
}

buffer<label_id> ranks_among(std::span<const std::int64_t> sorted,
                             std::span<const std::int64_t> values, const team& threads) {
  return threads.map<label_id>(values.size(), [&](std::size_t v) {
    return std::ranges::upper_bound(sorted, values[v]) - sorted.begin() - 1;
  });
}

buffer<label_id> as_labels(std::span<const std::int64_t> values, const team& threads) {
  const std::size_t n = values.size();
  check_vertex_limit(n);
  return for_all(n, [&](std::size_t v) { return is_valid_vertex(values[v], n); })
             ? threads.map<label_id>(n, [&](std::size_t v) { return values[v]; })
             : ranks_among(distinct(buffer<std::int64_t>(values.data(), values.data() + n)), values,
                           threads);
}

clustering compacted(buffer<label_id> labels, const team& threads) {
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

buffer<std::int64_t> pair_keys(std::span<const label_id> first, std::span<const label_id> second) {
  return team(1).map<std::int64_t>(first.size(),
                                   [&](std::size_t v) { return pair_key(first[v], second[v]); });
}

clustering numbered(buffer<label_id> labels, std::size_t bound) {
  label_id count = 0;
  auto next = labels.begin();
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

clustering numbered_in_parallel(const buffer<label_id>& labels, const team& threads) {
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
