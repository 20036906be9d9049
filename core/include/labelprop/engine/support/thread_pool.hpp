// Runs jobs on the calling thread and on helpers, without a barrier.
//
// A job is a series of phases: the tasks of a step, and then its calls of `finish`. A phase ends
// when its tasks are done, and whichever thread did the last one opens the next. So a thread that
// has no core holds up nobody unless it is in the middle of a task, and then the others sleep.
#pragma once

#include <labelprop/engine/support/cores.hpp>
#include <labelprop/engine/support/event_count.hpp>

#include <mutex>
#include <thread>

#ifndef _WIN32
#include <unistd.h>
#endif

namespace labelprop::detail {

/// Parallel work as steps of independent tasks.
struct job {
  std::size_t steps;
  std::size_t count;  ///< The items of a step.
  std::size_t grain;  ///< The items of a task.
  callback<std::size_t, std::size_t, std::size_t, std::size_t> body;
  callback<std::size_t> finish;  ///< If given, it is called after each step for each thread.

  [[nodiscard]] std::size_t tasks() const { return divide_up(count, grain); }

  void run_task(std::size_t step, std::size_t task, std::size_t thread) const {
    body(step, task * grain, std::min(count, (task + 1) * grain), thread);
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

class thread_pool {
 public:
  const std::size_t size;   ///< The threads, with the calling one.
  const std::size_t cores;  ///< How many of the threads can run at once.
  double seconds = 0;       ///< The time that has passed within `run`.

  /// The helpers start with the first job.
  thread_pool(std::size_t threads, std::size_t at_once)
      : size(threads), cores(at_once), shares_(at_once), events_(threads, at_once) {}

  ~thread_pool() { stop_helpers(); }

  /// Whether the process is a child that was forked while the pool existed, as from an observer.
  /// The child has no helpers and perhaps a held lock, so it must neither use nor destroy the pool.
  [[nodiscard]] bool is_inherited() const { return process_ != this_process(); }

  /// Throws the exception of the first task that failed, once the rest of its step is done.
  void run(const job& work) {
    if (is_inherited()) {
      work.run_alone();
      return;
    }
    const auto start = std::chrono::steady_clock::now();
    job_ = work;
    running_ = true;
    open_phase(0);
    if (!std::exchange(started_, true)) {
      start_helpers();
    }
    work_while(running_, 0);
    seconds += std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    if (failure_) {
      std::rethrow_exception(std::exchange(failure_, nullptr));
    }
  }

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

  static std::int64_t this_process() {
#ifndef _WIN32
    return ::getpid();
#else
    return 0;
#endif
  }

  /// If the system refuses a thread, it is short of memory or of threads. Half of those that it
  /// granted are then given back, which leaves room for the work itself.
  [[gnu::cold]] void start_helpers() {
    // Before 2.34, glibc has threads only for a program that was built with -pthread.
#if !defined(__GLIBC__) || __GLIBC__ > 2 || __GLIBC_MINOR__ >= 34 || defined(_REENTRANT)
    const bool bound = openmp_binds_threads();
    for (std::size_t wanted = size - 1; helpers_.size() < wanted;) {
      events_.add_thread();
      const auto start = [&] {
        helpers_.emplace_back([this, bound, thread = helpers_.size() + 1] {
          prepare_to_throw();
          if (bound) {
            leave_inherited_place();
          }
          work_while(helping_, thread);
          events_.remove_thread();
        });
      };
      if (failure_of(start)) {
        events_.remove_thread();
        wanted = helpers_.size() / 2;
        stop_helpers();
      }
    }
#endif
  }

  void stop_helpers() {
    helping_ = false;
    events_.notify_first(size);
    for (std::thread& helper : helpers_) {
      helper.join();
    }
    helpers_.clear();
    helping_ = true;
  }

  void work_while(const std::atomic<bool>& wanted, std::size_t thread) {
    for (std::uint64_t seen = events_.count(); wanted; seen = events_.count()) {
      const std::size_t done = take_tasks(thread);
      if (done > 0 && unfinished_.fetch_sub(done, std::memory_order_acq_rel) == done) {
        open_phase(phase_ + (job_.finish ? 1 : 2));
      } else {
        events_.wait_past(seen, thread);
      }
    }
  }

  /// Returns the number of tasks that it did. The job and the phase may be read only after a task
  /// has been taken, since they cannot change until that is counted as done.
  std::size_t take_tasks(std::size_t thread) {
    std::size_t done = 0;
    for (std::size_t turn = 0; turn < shares_.size(); ++turn) {
      share& source = shares_[(thread + turn) % shares_.size()];
      for (std::size_t task = 0; source.take(task); ++done) {
        run_task(task, thread);
      }
    }
    return done;
  }

  void run_task(std::size_t task, std::size_t thread) {
    const std::exception_ptr failure = failure_of([&] {
      if (phase_ % 2 == 0) {
        job_.run_task(phase_ / 2, task, thread);
      } else {
        job_.finish(task);
      }
    });
    if (failure) {
      const std::scoped_lock lock(failure_mutex_);
      if (!failure_ || task < failed_task_) {
        failure_ = failure;
        failed_task_ = task;
      }
    }
  }

  /// Phase `2 * step` has the tasks of a step, and the next one its calls of `finish`.
  void open_phase(std::size_t phase) {
    if (failure_ || phase == 2 * job_.steps) {
      running_ = false;
      events_.notify_first(1);
      return;
    }
    const std::uint64_t tasks = phase % 2 == 0 ? job_.tasks() : size;
    phase_ = phase;
    unfinished_.store(tasks, std::memory_order_relaxed);
    for (std::size_t owner = 0; owner < shares_.size(); ++owner) {
      const std::uint64_t first = divide_up(tasks * owner, shares_.size());
      const std::uint64_t end = divide_up(tasks * (owner + 1), shares_.size());
      if (first < end) {  // An empty range might land after the phase is over, on the next one's.
        shares_[owner].range.store((end << 32U) | first, std::memory_order_release);
      }
    }
    events_.notify_enough();
  }

  std::vector<share> shares_;  // One for each core.
  std::vector<std::thread> helpers_;
  std::int64_t process_ = this_process();
  std::atomic<bool> helping_ = true;
  bool started_ = false;

  alignas(2 * cache_line) job job_{};
  std::mutex failure_mutex_;
  std::exception_ptr failure_;
  std::size_t failed_task_ = 0;

  alignas(2 * cache_line) std::size_t phase_ = 0;
  std::atomic<std::size_t> unfinished_ = 0;

  alignas(2 * cache_line) std::atomic<bool> running_ = false;
  event_count events_;
};

/// Null if the call gets only one thread.
[[gnu::cold]] inline std::shared_ptr<thread_pool> make_thread_pool(int wanted) {
  const int size = granted_threads(wanted);
  if (size == 1) {
    return nullptr;
  }
  const int cores = std::min(size, allowed_cores());
  return {new thread_pool(static_cast<std::size_t>(size), static_cast<std::size_t>(cores)),
          [](const thread_pool* pool) {
            if (!pool->is_inherited()) {
              delete pool;
            }
          }};
}

}  // namespace labelprop::detail
