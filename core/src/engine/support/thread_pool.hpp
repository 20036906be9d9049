// Runs jobs on the calling thread and on helpers, without a barrier.
//
// A job is a series of phases: the tasks of a step, and then its calls of `finish`. A phase ends
// when its tasks are done, and whichever thread did the last one opens the next. So a thread that
// has no core holds up nobody unless it is in the middle of a task, and then the others sleep.
#pragma once

#include <labelprop/threads.hpp>

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <memory>
#include <mutex>
#include <thread>
#include <vector>

#include "engine/base.hpp"
#include "engine/support/event_count.hpp"
#include "engine/support/memory.hpp"
#include "engine/support/task_grain.hpp"

namespace labelprop::detail {

/// Parallel work as steps of independent tasks.
struct job {
  std::size_t steps;
  std::size_t count;  ///< The items of a step.
  task_grain grain;
  callback<std::size_t, std::size_t, std::size_t, std::size_t> body;
  callback<std::size_t> finish;  ///< If given, it is called after each step for each thread.

  [[nodiscard]] std::size_t tasks() const { return grain.tasks(count); }

  void run_task(std::size_t step, std::size_t task, std::size_t thread) const {
    const std::size_t first = grain.start(task, count);
    if (const std::size_t last = grain.start(task + 1, count); first < last) {
      body(step, first, last, thread);
    }
  }

  void run_alone() const {
    for (std::size_t step = 0; step < steps; ++step) {
      for (std::size_t task = 0, end = tasks(); task < end; ++task) {
        run_task(step, task, 0);
      }
      if (finish) {
        finish(0);
      }
    }
  }
};

/// Gets the number of the tasks of a phase, and runs each by a function of a task and a thread.
using phase_runner = callback<std::size_t, callback<std::size_t, std::size_t>>;

class thread_pool {
 public:
  const std::size_t size;   ///< The threads, with the calling one.
  const std::size_t cores;  ///< How many of the threads can run at once.

  /// The helpers start with the first job, unless a `stand_in` takes their place.
  thread_pool(std::size_t threads, std::size_t at_once, phase_runner stand_in = {})
      : size(threads),
        cores(at_once),
        stand_in_(stand_in),
        shares_(at_once),
        events_(threads, at_once) {}

  ~thread_pool() { stop_helpers(); }

  /// Whether the process is a child that was forked while the pool existed, as from an observer.
  /// The child has no helpers and perhaps a held lock, so it must neither use nor destroy the pool.
  [[nodiscard]] bool is_inherited() const { return process_ != this_process(); }

  /// Throws the exception of the first task that failed, once the rest of its step is done.
  void run(const job& work);

 private:
  /// The tasks of the open phase that one thread begins with, and that the others take only when
  /// they run out. From step to step a thread thus meets mostly the same items, still in its cache.
  struct alignas(2 * cache_line) share {
    std::atomic<std::uint64_t> range = 0;  ///< The next task, and in the upper half the end.

    bool take(std::size_t& task) {
      for (std::uint64_t seen = range.load(std::memory_order_relaxed);
           static_cast<std::uint32_t>(seen) < (seen >> 32U);) {
        if (range.compare_exchange_weak(seen, seen + 1, std::memory_order_acquire,
                                        std::memory_order_relaxed)) {
          task = static_cast<std::uint32_t>(seen);
          return true;
        }
      }
      return false;
    }
  };

  static std::int64_t this_process();

  void hand_to_stand_in(const job& work) const;

  /// If the system refuses a thread, it is short of memory or of threads. Half of those that it
  /// granted are then given back, which leaves room for the work itself.
  void start_helpers();

  void stop_helpers();

  void work_while(const std::atomic<bool>& wanted, std::size_t thread);

  /// Returns the number of tasks that it did. The job and the phase may be read only after a task
  /// has been taken, since they cannot change until that is counted as done.
  std::size_t take_tasks(std::size_t thread);

  void run_task(std::size_t task, std::size_t thread);

  /// Phase `2 * step` has the tasks of a step, and the next one its calls of `finish`.
  void open_phase(std::size_t phase);

  phase_runner stand_in_;
  std::vector<share> shares_;  // One for each core.
  std::vector<std::thread> helpers_;
  std::int64_t process_ = this_process();
  std::exception_ptr failure_;
  std::size_t failed_task_ = 0;
  std::atomic<bool> helping_ = true;
  bool started_ = false;

  alignas(2 * cache_line) job job_{0, 0, 1, {}, {}};
  std::mutex failure_mutex_;

  alignas(2 * cache_line) std::size_t phase_ = 0;
  std::atomic<std::size_t> unfinished_ = 0;

  alignas(2 * cache_line) std::atomic<bool> running_ = false;
  event_count events_;
};

/// Until the next call, all new pools have this stand-in and so many threads. An empty one ends
/// that.
void set_stand_in(std::size_t threads, phase_runner stand_in);

/// Null if the call gets only one thread.
std::shared_ptr<thread_pool> make_thread_pool(int wanted);

}  // namespace labelprop::detail
