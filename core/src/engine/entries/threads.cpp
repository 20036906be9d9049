#include <labelprop/threads.hpp>

#include <algorithm>
#include <cstddef>
#include <exception>

#include "engine/support/parallel.hpp"

namespace labelprop {

std::size_t thread_count(int threads) { return detail::team(threads).size(); }

void prepare_to_throw() {
  [[maybe_unused]] const volatile int pending = std::uncaught_exceptions();
}

void detail::run_ranges(std::size_t count, std::size_t cost, int threads,
                        callback<std::size_t, std::size_t> body) {
  // Copying an edge is a quarter of the work on an arc.
  team(threads, count * cost / 4)
      .for_ranges(count, 1 + (default_grain / std::max<std::size_t>(cost, 1)),
                  [&](std::size_t first, std::size_t last, std::size_t) { body(first, last); });
}

}  // namespace labelprop
