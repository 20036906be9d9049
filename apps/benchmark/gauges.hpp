// What a piece of work costs besides time.
#pragma once

#include <cstddef>
#include <functional>

namespace labelprop::benchmark {

/// By how many bytes the work raises the process's resident memory at most. It needs Linux.
std::size_t peak_memory_of(const std::function<void()>& work);

}  // namespace labelprop::benchmark
