// What a piece of work costs besides time.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>

namespace labelprop::benchmark {

/// The seconds that it spends outside parallel regions. Nothing unless GNU OpenMP ran
/// one.
std::optional<double> serial_seconds_of(const std::function<void()>& work);

/// By how many bytes it raises the process's resident memory at most. It needs Linux.
std::size_t peak_memory_of(const std::function<void()>& work);

}  // namespace labelprop::benchmark
