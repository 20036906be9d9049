// A model of a machine with more cores. It runs the library's tasks one after another, times each,
// and adds the times up as so many workers would have shared them. It knows nothing of memory
// bandwidth, nor of what it costs a core to read what another has written.
#pragma once

#include <cstddef>
#include <functional>

namespace labelprop::benchmark {

/// What the library's threads cost besides their tasks, in seconds.
struct pool_costs {
  double phase = 0;  ///< To open and end a phase, for each worker.
  double wake = 0;   ///< Until a worker that has fallen asleep begins its task.
  double start = 0;  ///< To start and to end a thread.
};

/// On two real threads.
pool_costs measure_pool_costs();

struct modeled_time {
  double seconds = 0;
  double serial = 0;  ///< Those outside of the phases.
};

/// The time that `work` would take, if its calls of the library had so many workers.
modeled_time replay(std::size_t workers, const pool_costs& costs,
                    const std::function<void()>& work);

}  // namespace labelprop::benchmark
