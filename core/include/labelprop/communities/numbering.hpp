// Numbers labels by their first appearance.
#pragma once

#include <labelprop/communities/partition.hpp>
#include <labelprop/engine/run_state.hpp>
#include <labelprop/graph/adjacency.hpp>
#include <labelprop/support/buffer.hpp>
#include <labelprop/support/parallel.hpp>
#include <labelprop/support/shared_word.hpp>

#include <algorithm>
#include <atomic>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>

namespace labelprop::detail {

struct numbering {
  buffer<label_id> of_early;  ///< For each early label. `no_label` if no vertex has it.
  label_id count = 0;
};

inline numbering renumber_in_order(std::span<label_id> labels, std::size_t early) {
  buffer<label_id> numbers(labels.size(), no_label);
  label_id count = 0;
  for (const label_id label : labels.first(early > 0 ? labels.size() : 0)) {
    if (label < early && numbers[label] == no_label) {
      numbers[label] = count++;
    }
  }
  for (label_id& label : labels) {
    const label_id known = numbers[label];
    label = numbers[label] = std::min(known, count);
    count += known == no_label ? 1U : 0U;
  }
  numbers.resize(early);
  return {.of_early = std::move(numbers), .count = count};
}

/// Sets `firsts` to the first vertex of each label. Returns a bit for each of these vertices: in
/// the first half for the early labels, and in the second for the others.
inline buffer<std::uint64_t> mark_first_vertices(std::span<const label_id> labels,
                                                 std::size_t early, buffer<vertex_id>& firsts,
                                                 const team& threads) {
  const std::size_t words = divide_up(labels.size(), 64);
  buffer<std::uint64_t> marks(2 * words);
  // An exchange for each label would take longer than all the rest. So threads simply store, and
  // may overwrite a lower vertex. A pass in which none stores has seen the true first vertices.
  for (std::atomic<bool> stored = true; stored.exchange(false);) {
    threads.for_each(
        words,
        [&](std::size_t word) {
          std::uint64_t first_here = 0;
          std::uint64_t early_here = 0;
          for (std::size_t v = 64 * word, end = std::min(v + 64, labels.size()); v < end; ++v) {
            const shared_word first(firsts[labels[v]]);
            const vertex_id seen = first.load();
            if (v < seen) {
              first.store(static_cast<vertex_id>(v));
              if (!stored.load(std::memory_order_relaxed)) {
                stored = true;
              }
            }
            first_here |= std::uint64_t{v == seen} << (v % 64);
            early_here |= std::uint64_t{labels[v] < early} << (v % 64);
          }
          marks[word] = first_here & early_here;
          marks[words + word] = first_here & ~early_here;
        },
        default_grain / 64);
  }
  return marks;
}

/// A label's number is the rank of its first vertex among all first vertices.
inline numbering renumber_by_rank(std::span<label_id> labels, std::size_t early,
                                  const team& threads) {
  buffer<label_id> numbers(labels.size());
  threads.fill(numbers, no_label);
  const buffer<std::uint64_t> marks = mark_first_vertices(labels, early, numbers, threads);
  buffer<label_id> ends(marks.size());
  threads.for_each(marks.size(), [&](std::size_t i) {
    ends[i] = static_cast<label_id>(std::popcount(marks[i]));
  });
  threads.running_sums(ends);
  threads.for_each(
      marks.size(),
      [&](std::size_t i) {
        const std::size_t base = 64 * (i < marks.size() / 2 ? i : i - (marks.size() / 2));
        label_id next = i == 0 ? 0 : ends[i - 1];
        for (std::uint64_t rest = marks[i]; rest != 0; rest &= rest - 1) {
          numbers[labels[base + static_cast<std::size_t>(std::countr_zero(rest))]] = next++;
        }
      },
      default_grain / 64);
  threads.for_each(labels.size(), [&](std::size_t v) { labels[v] = numbers[labels[v]]; });
  numbers.resize(early);
  return {.of_early = std::move(numbers), .count = ends.back()};
}

/// Replaces each label, which is below the number of vertices, by its number. The labels below
/// `early` are numbered before all others.
inline numbering renumber(std::span<label_id> labels, std::size_t early, const team& threads) {
  // Ranking is four times the work, but one pass in order would hold up many threads.
  return threads.cores() >= 4 && labels.size() > default_grain
             ? renumber_by_rank(labels, early, threads)
             : renumber_in_order(labels, early);
}

/// Groups of vertices, numbered `0..count-1`.
struct clustering {
  buffer<label_id> of;
  std::size_t count = 0;
};

inline clustering numbered(buffer<label_id> labels) {
  const label_id count = renumber_in_order(labels, 0).count;
  return {.of = std::move(labels), .count = count};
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

/// Numbers the communities by first appearance, those of the initial labels before all others.
inline partition finish_run(run_state& run) {
  const buffer<std::int64_t>& values = run.initial_values;
  const auto [numbers, count] = renumber(run.labels, values.size(), run.threads);
  buffer<std::uint64_t> names;
  if (run.settings.keep_labels && run.greatest_value != nameless) {
    names.resize(count, static_cast<std::uint64_t>(nameless));
    for (std::size_t label = 0; label < values.size(); ++label) {
      if (numbers[label] != no_label) {
        names[numbers[label]] = static_cast<std::uint64_t>(values[label]);
      }
    }
    // Unsigned, so that counting on from the greatest int64_t is caught by check_fits.
    auto last = static_cast<std::uint64_t>(run.greatest_value);
    for (std::uint64_t& name : names) {
      name = name == static_cast<std::uint64_t>(nameless) ? ++last : name;
    }
  }
  run.result.community_count = count;
  run.result.converged = run.going();
  return {run.result, run.threads, std::move(run.labels), std::move(names),
          std::move(run.confidence)};
}

}  // namespace labelprop::detail
