// For those who model the library on more cores than they have, as its benchmark does.
#pragma once

#include <labelprop/config.hpp>

#include <cstddef>
#include <functional>

namespace labelprop {

/// Runs the task with the first number, as the thread with the second.
using task_runner = std::function<void(std::size_t, std::size_t)>;

/// Calls `work`, in which the library divides its loops for so many threads, but starts none. It
/// hands each phase of a loop to the `stand_in`, with the number of its tasks. That must run each
/// task once, in any order and as any of the threads. No other thread may use the library
/// meanwhile.
LABELPROP_EXPORT void with_stand_in(
    std::size_t threads, const std::function<void(std::size_t, const task_runner&)>& stand_in,
    const std::function<void()>& work);

/// Runs so many phases on real threads. Each has a task for every thread: `body(phase, task)`.
LABELPROP_EXPORT void run_phases(std::size_t phases, int threads,
                                 const std::function<void(std::size_t, std::size_t)>& body);

}  // namespace labelprop
