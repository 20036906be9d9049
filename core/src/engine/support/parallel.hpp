// Parallel loops. All other code states its work as independent tasks, and starts no thread.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <numeric>
#include <type_traits>

#include "engine/support/buffer.hpp"
#include "engine/support/shared_word.hpp"
#include "engine/support/task_grain.hpp"

namespace labelprop::detail {

/// Less work than this gains nothing from threads.
inline constexpr std::size_t parallel_work = 100'000;

/// The states of fewer vertices stay in the cache, and requesting them ahead only costs time.
inline constexpr std::size_t cached_vertices = 50'000;

/// Adds to a sum that other threads add to as well. Integers come out the same in any order.
template <std::unsigned_integral Integer>
void add_shared(Integer& sum, Integer amount) {
  if (amount != 0) {
    (void)shared_word(sum).fetch_add(amount);
  }
}

class thread_pool;

/// The threads that one call may use. Copies share them, and they end with the last copy, so none
/// is left between calls. A task must not use the team that runs it.
class team {
 public:
  /// `threads == 0` takes the default. `work` is that of one pass over the input.
  explicit team(int threads, std::size_t work = parallel_work);

  [[nodiscard]] std::size_t size() const;

  /// How many of the threads can run at once.
  [[nodiscard]] std::size_t cores() const;

  /// Calls `body(first, last, thread)` for the range of items of each task. If several ranges
  /// throw, the caller gets the exception of the first, so errors are repeatable too.
  void for_ranges(std::size_t count, task_grain grain,
                  callback<std::size_t, std::size_t, std::size_t> body) const;

  /// As `for_ranges` for each step in turn, with `body(step, first, last, thread)`. When all ranges
  /// of a step are done, `finish(thread)` is called for each thread, though perhaps on another one.
  /// Then the next step begins.
  void in_steps(std::size_t steps, std::size_t count, task_grain grain,
                callback<std::size_t, std::size_t, std::size_t, std::size_t> body,
                callback<std::size_t> finish) const;

  /// Calls `body(i)` for every `i` below `count`.
  template <std::invocable<std::size_t> Body>
  void for_each(std::size_t count, Body body, task_grain grain = default_grain) const {
    for_ranges(count, grain, [&](std::size_t first, std::size_t last, std::size_t /*thread*/) {
      for (std::size_t i = first; i < last; ++i) {
        body(i);
      }
    });
  }

  template <plain_data Value>
  void fill(buffer<Value>& values, std::type_identity_t<Value> value) const {
    for_ranges(values.size(), 4 * default_grain,
               [&](std::size_t first, std::size_t last, std::size_t /*thread*/) {
                 std::fill(values.data() + first, values.data() + last, value);
               });
  }

  /// Replaces each value by the sum up to and including it.
  template <std::integral Value>
  void running_sums(buffer<Value>& values) const {
    Value* const data = values.data();
    buffer<Value> before(divide_up(values.size(), default_grain) + 1, 0);
    for_ranges(values.size(), default_grain, [&](std::size_t first, std::size_t last, std::size_t) {
      before[(first / default_grain) + 1] = std::accumulate(data + first, data + last, Value{0});
    });
    std::partial_sum(before.begin(), before.end(), before.begin());
    for_ranges(values.size(), default_grain, [&](std::size_t first, std::size_t last, std::size_t) {
      data[first] += before[first / default_grain];
      std::partial_sum(data + first, data + last, data + first);
    });
  }

  /// The sum of `term(i)`. The order of additions does not depend on the team, so neither does
  /// the rounding.
  template <std::invocable<std::size_t> Term>
  [[nodiscard]] auto sum(std::size_t count, Term term, task_grain grain = default_grain) const {
    using result = std::invoke_result_t<Term, std::size_t>;
    return sum_ranges<result>(count, grain, [&](std::size_t first, std::size_t last, result& sum) {
      result part{};
      for (std::size_t i = first; i < last; ++i) {
        part = part + term(i);
      }
      sum = part;
    });
  }

  /// The number of `i` below `count` for which `holds(i)`.
  template <std::predicate<std::size_t> Holds>
  [[nodiscard]] std::uint64_t count_if(std::size_t count, Holds holds) const {
    return sum(count, [&](std::size_t i) { return std::uint64_t{holds(i)}; });
  }

  /// The values `value_at(i)` for each `i` below `count`.
  template <plain_data Value, std::invocable<std::size_t> ValueAt>
  [[nodiscard]] buffer<Value> map(std::size_t count, ValueAt value_at,
                                  task_grain grain = default_grain) const {
    buffer<Value> values(count);
    for_each(count, [&](std::size_t i) { values[i] = static_cast<Value>(value_at(i)); }, grain);
    return values;
  }

  /// The numbers `0..count-1`.
  [[nodiscard]] buffer<vertex_id> identity(std::size_t count) const {
    return map<vertex_id>(count, [](std::size_t i) { return i; });
  }

 private:
  template <plain_data Sum>
  [[nodiscard]] Sum sum_ranges(std::size_t count, task_grain grain,
                               callback<std::size_t, std::size_t, Sum&> add_up) const {
    buffer<Sum> parts(grain.tasks(count));
    const auto add_task = [&](std::size_t task) {
      add_up(grain.start(task, count), grain.start(task + 1, count), parts[task]);
    };
    for_each(parts.size(), add_task, 1);
    return std::accumulate(parts.begin(), parts.end(), Sum{});
  }

  std::shared_ptr<thread_pool> pool_;  // Null for one thread.
};

}  // namespace labelprop::detail
