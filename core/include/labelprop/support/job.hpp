#pragma once

#include <algorithm>
#include <cstddef>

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

}  // namespace labelprop::detail
