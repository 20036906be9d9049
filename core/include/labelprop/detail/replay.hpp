// What the benchmark needs for its model of a machine with more cores. It is not for programs.
#pragma once

#include <labelprop/detail/callback.hpp>

namespace labelprop::detail {

/// Gets the number of the tasks of a phase, and a function of a task and a thread. It must call
/// that once for each task, in any order and with any of the threads' numbers.
using phase_runner = callback<std::size_t, callback<std::size_t, std::size_t>>;

/// Calls `work`, in which the library divides its loops for so many threads, but starts none. It
/// hands each phase to the `stand_in`. No other thread may use the library meanwhile.
LABELPROP_EXPORT void with_stand_in(std::size_t threads, phase_runner stand_in, callback<> work);

/// Runs so many phases on real threads. Each has a task for every thread: `body(phase, task)`.
LABELPROP_EXPORT void run_phases(std::size_t phases, int threads,
                                 callback<std::size_t, std::size_t> body);

}  // namespace labelprop::detail
