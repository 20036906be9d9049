#pragma once

#include <labelprop/config.hpp>

#include <algorithm>
#include <cstddef>
#include <memory>

namespace labelprop::detail {

constexpr std::size_t divide_up(std::size_t count, std::size_t unit) {
  return (count + unit - 1) / unit;
}

/// Parallel work as steps of independent tasks. It hides the types of its functions, so that the
/// loops that run it are compiled only once.
struct job {
  std::size_t steps;
  std::size_t count;  ///< The items of a step.
  std::size_t grain;  ///< The items of a task.
  void* body;
  void (*call_body)(void*, std::size_t, std::size_t, std::size_t, std::size_t);
  /// If given, it is called after each step with the number of each thread.
  void* finish = nullptr;
  void (*call_finish)(void*, std::size_t) = nullptr;

  [[nodiscard]] std::size_t tasks() const { return divide_up(count, grain); }

  void run_task(std::size_t step, std::size_t task, std::size_t thread) const {
    call_body(body, step, task * grain, std::min(count, (task + 1) * grain), thread);
  }

  void run_alone() const {
    for (std::size_t step = 0; step < steps; ++step) {
      for (std::size_t task = 0, end = tasks(); task < end; ++task) {
        run_task(step, task, 0);
      }
      if (finish != nullptr) {
        call_finish(finish, 0);
      }
    }
  }
};

/// What runs jobs on several threads, apart from how it does so.
struct job_runner {
  const std::size_t size;   ///< The threads, with the calling one.
  const std::size_t cores;  ///< How many of the threads can run at once.
  double seconds = 0;       ///< The time that has passed within `run`.

  job_runner(std::size_t threads, std::size_t at_once) : size(threads), cores(at_once) {}
  job_runner(const job_runner&) = delete;
  job_runner(job_runner&&) = delete;
  job_runner& operator=(const job_runner&) = delete;
  job_runner& operator=(job_runner&&) = delete;
  virtual ~job_runner() = default;

  /// Throws the exception of the first task that failed, once the rest of its step is done.
  virtual void run(const job& work) = 0;
};

/// Null if the call gets only one thread. Defined in thread_pool.hpp.
template <on_demand = void>
std::shared_ptr<job_runner> make_thread_pool(int wanted);

}  // namespace labelprop::detail
