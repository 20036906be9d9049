// For those who write an adapter or a command: threads and memory by the library's own rules.
#pragma once

#include <labelprop/detail/callback.hpp>

namespace labelprop {
namespace detail {

LABELPROP_EXPORT void run_ranges(std::size_t count, std::size_t cost, int threads,
                                 callback<std::size_t, std::size_t> body);

}  // namespace detail

/// The threads that a call on a large graph gets, if it asks for `threads`.
LABELPROP_EXPORT std::size_t thread_count(int threads = 0);

/// For a thread of a plugin, before a call that may run out of memory. A C++ runtime that was
/// loaded with the plugin allocates a thread's exception state at its first throw, and aborts if it
/// cannot. This allocates it beforehand.
LABELPROP_EXPORT void prepare_to_throw();

/// For a large array that is still untouched. Getting its memory in small pages would take longer
/// than filling it.
LABELPROP_EXPORT void ask_for_huge_pages(void* array, std::size_t bytes);

/// Calls `body(i)` for each `i` below `count`, on several threads if there are enough of them to
/// gain. A call costs about as much as copying `cost` edges. If several calls throw, the caller
/// gets the exception of the first.
template <class Body, detail::when<std::is_invocable_v<const Body&, std::size_t>> = 0>
void parallel_for(std::size_t count, int threads, const Body& body, std::size_t cost = 1) {
  detail::run_ranges(count, cost, threads, [&](std::size_t first, std::size_t last) {
    for (std::size_t i = first; i < last; ++i) {
      body(i);
    }
  });
}

}  // namespace labelprop
