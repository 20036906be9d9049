// The one place that knows OpenMP. Everything else states its work as independent tasks.
#pragma once

#include <labelprop/support/memory.hpp>
#include <labelprop/support/text.hpp>

#include <algorithm>
#include <atomic>
#include <concepts>
#include <cstddef>
#include <exception>
#include <numeric>
#include <stdexcept>
#include <type_traits>
#include <vector>

#ifdef _OPENMP
#include <omp.h>
#endif

namespace labelprop::detail {

/// Items per task in a plain pass over vertices or edges. A shorter pass starts no thread.
inline constexpr std::size_t default_grain = std::size_t{1} << 14;

constexpr std::size_t divide_up(std::size_t count, std::size_t unit) {
  return (count + unit - 1) / unit;
}

/// Adds to a sum that other threads add to as well. Integers come out the same in any order.
template <std::unsigned_integral Integer>
void add_shared(Integer& sum, Integer amount) {
  if (amount != 0) {
    std::atomic_ref(sum).fetch_add(amount, std::memory_order_relaxed);
  }
}

/// The threads that one call may use.
class team {
 public:
  /// `threads == 0` takes OpenMP's default. Without OpenMP the team is the calling thread.
  explicit team(int threads) {
    if (threads < 0) {
      throw std::invalid_argument(
          concat("The number of threads is ", threads, ". It must be positive, or 0 for all."));
    }
#ifdef _OPENMP
    // OpenMP ends the process if it cannot start a thread, so a wild request is cut down.
    constexpr int always_granted = 256;
    const int wanted = threads == 0 ? omp_get_max_threads() : threads;
    size_ =
        wanted <= always_granted ? wanted : std::clamp(omp_get_num_procs(), always_granted, wanted);
#endif
  }

  [[nodiscard]] std::size_t size() const { return static_cast<std::size_t>(size_); }

  /// Calls `body(first, last, thread)` for consecutive ranges of `grain` items. If several ranges
  /// throw, the caller gets the exception of the first, so errors are repeatable too.
  template <std::invocable<std::size_t, std::size_t, std::size_t> Body>
  void for_ranges(std::size_t count, std::size_t grain, Body body) const {
    in_steps(
        1, count, grain,
        [&](std::size_t, std::size_t first, std::size_t last, std::size_t thread) {
          body(first, last, thread);
        },
        nullptr);
  }

  /// As `for_ranges` for each step in turn, with `body(step, first, last, thread)`. When all ranges
  /// of a step are done, each thread calls `finish(thread)`, which must not throw, and when all
  /// have, the next step begins.
  template <std::invocable<std::size_t, std::size_t, std::size_t, std::size_t> Body,
            std::copy_constructible Finish>
  void in_steps(std::size_t steps, std::size_t count, std::size_t grain, Body body,
                Finish finish) const {
    // NOLINTNEXTLINE(misc-const-correctness): it changes only if there is a `finish`.
    job work{.steps = steps,
             .count = count,
             .grain = grain,
             .body = &body,
             .call_body = [](void* it, std::size_t step, std::size_t first, std::size_t last,
                             std::size_t thread) {
               (*static_cast<Body*>(it))(step, first, last, thread);
             }};
    if constexpr (!std::is_null_pointer_v<Finish>) {
      work.finish = &finish;
      work.call_finish = [](void* it, std::size_t thread) { (*static_cast<Finish*>(it))(thread); };
    }
    run(work);
  }

  /// Calls `body(i)` for every `i` below `count`.
  template <std::invocable<std::size_t> Body>
  void for_each(std::size_t count, Body body, std::size_t grain = default_grain) const {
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
    std::vector<Value> before(divide_up(values.size(), default_grain) + 1);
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
  [[nodiscard]] auto sum(std::size_t count, Term term) const {
    using result = std::invoke_result_t<Term, std::size_t>;
    std::vector<result> parts(divide_up(count, default_grain));
    for_ranges(count, default_grain,
               [&](std::size_t first, std::size_t last, std::size_t /*thread*/) {
                 result part{};
                 for (std::size_t i = first; i < last; ++i) {
                   part = part + term(i);
                 }
                 parts[first / default_grain] = part;
               });
    return std::accumulate(parts.begin(), parts.end(), result{});
  }

 private:
  /// Without the types of its functions, so that the loop below is compiled only once.
  struct job {
    std::size_t steps;
    std::size_t count;
    std::size_t grain;
    void* body;
    void (*call_body)(void*, std::size_t, std::size_t, std::size_t, std::size_t);
    void* finish = nullptr;
    void (*call_finish)(void*, std::size_t) = nullptr;

    [[nodiscard]] std::size_t tasks() const { return divide_up(count, grain); }
    void run_task(std::size_t step, std::size_t task, std::size_t thread) const {
      call_body(body, step, task * grain, std::min(count, (task + 1) * grain), thread);
    }
  };

  // NOLINTNEXTLINE(readability-convert-member-functions-to-static): only without OpenMP.
  void run(const job& work) const {
#ifdef _OPENMP
    if (size_ > 1 && work.count > work.grain) {
      share_out(work);
      return;
    }
#endif
    for (std::size_t step = 0; step < work.steps; ++step) {
      for (std::size_t task = 0, tasks = work.tasks(); task < tasks; ++task) {
        work.run_task(step, task, 0);
      }
      if (work.finish != nullptr) {
        work.call_finish(work.finish, 0);
      }
    }
  }

#ifdef _OPENMP
  /// Each thread begins on a share of the tasks, and then helps with the others'. From one step or
  /// call to the next it thus meets mostly the same items, which are still in its cache.
  void share_out(const job& work) const {
    struct alignas(2 * cache_line) share {
      std::atomic<std::size_t> taken = 0;
    };
    std::vector<share> shares(size());
    const std::size_t tasks = work.tasks();
    std::exception_ptr failure;
    std::size_t failed_task = tasks;
#pragma omp parallel num_threads(size_)
    for (std::size_t step = 0; step < work.steps; ++step) {
      const auto thread = static_cast<std::size_t>(omp_get_thread_num());
      for (std::size_t turn = 0; turn < size(); ++turn) {
        const std::size_t owner = (thread + turn) % size();
        const std::size_t end = tasks * (owner + 1) / size();
        const std::size_t first = tasks * owner / size();
        std::atomic<std::size_t>& taken = shares[owner].taken;
        for (std::size_t task = 0;
             first + taken.load(std::memory_order_relaxed) < end &&
             (task = first + taken.fetch_add(1, std::memory_order_relaxed)) < end;) {
          try {
            work.run_task(step, task, thread);
          } catch (...) {
#pragma omp critical(labelprop_failure)
            if (task < failed_task) {
              failed_task = task;
              failure = std::current_exception();
            }
          }
        }
      }
      if (work.finish != nullptr) {
#pragma omp barrier
        if (failure) {
          break;
        }
        work.call_finish(work.finish, thread);
        // OpenMP may start fewer threads than were asked for.
        for (std::size_t i = thread; i < size();
             i += static_cast<std::size_t>(omp_get_num_threads())) {
          shares[i].taken.store(0, std::memory_order_relaxed);
        }
#pragma omp barrier
      }
    }
    if (failure) {
      std::rethrow_exception(failure);
    }
  }
#endif

  int size_ = 1;
};

}  // namespace labelprop::detail
