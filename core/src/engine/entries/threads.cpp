#include <labelprop/replay.hpp>
#include <labelprop/threads.hpp>

#include <algorithm>
#include <cstddef>
#include <exception>
#include <functional>

#include "engine/support/parallel.hpp"
#include "engine/support/thread_pool.hpp"

namespace labelprop {

std::size_t thread_count(int threads) { return detail::team(threads).size(); }

void prepare_to_throw() {
  [[maybe_unused]] const volatile int pending = std::uncaught_exceptions();
}

void ask_for_huge_pages(void* array, std::size_t bytes) { detail::advise_huge_pages(array, bytes); }

void detail::run_ranges(std::size_t count, std::size_t cost, int threads,
                        callback<std::size_t, std::size_t> body) {
  // Copying an edge is a quarter of the work on an arc.
  team(threads, count * cost / 4)
      .for_ranges(count, 1 + (default_grain / std::max<std::size_t>(cost, 1)),
                  [&](std::size_t first, std::size_t last, std::size_t) { body(first, last); });
}

void with_stand_in(std::size_t threads,
                   const std::function<void(std::size_t, const task_runner&)>& stand_in,
                   const std::function<void()>& work) {
  const auto run_phase = [&](std::size_t tasks, detail::callback<std::size_t, std::size_t> run) {
    stand_in(tasks, run);
  };
  detail::set_stand_in(threads, run_phase);
  const std::exception_ptr failure = detail::failure_of(work);
  detail::set_stand_in(0, {});
  if (failure) {
    std::rethrow_exception(failure);
  }
}

void run_phases(std::size_t phases, int threads,
                const std::function<void(std::size_t, std::size_t)>& body) {
  const detail::team all(threads);
  all.in_steps(
      phases, all.size(), 1,
      [&](std::size_t phase, std::size_t task, std::size_t, std::size_t) { body(phase, task); },
      {});
}

}  // namespace labelprop
