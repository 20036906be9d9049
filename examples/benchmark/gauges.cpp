#include "gauges.hpp"

#include <dlfcn.h>
#include <malloc.h>

#include <cstddef>
#include <fstream>
#include <functional>
#include <optional>
#include <stdexcept>
#include <string>

#include "measurement.hpp"

namespace labelprop::benchmark {
namespace {

double& parallel_seconds() {
  static thread_local double seconds = 0;
  return seconds;
}

std::size_t bytes_in_status(const std::string& field) {
  std::ifstream status("/proc/self/status");
  std::size_t kilobytes = 0;
  for (std::string word; status >> word;) {
    if (word == field && status >> kilobytes) {
      return 1024 * kilobytes;
    }
  }
  throw std::runtime_error("Cannot measure memory: /proc/self/status has no " + field);
}

}  // namespace

std::optional<double> serial_seconds_of(const std::function<void()>& work) {
  parallel_seconds() = 0;
  const double all = seconds_of(work);
  return parallel_seconds() > 0 ? std::optional(all - parallel_seconds()) : std::nullopt;
}

std::size_t peak_memory_of(const std::function<void()>& work) {
#ifdef __GLIBC__
  ::malloc_trim(0);  // Or else the work could take freed memory unseen.
#endif
  if (!(std::ofstream("/proc/self/clear_refs") << "5" << std::flush)) {
    throw std::runtime_error("Cannot measure memory: /proc/self/clear_refs is not writable.");
  }
  const std::size_t before = bytes_in_status("VmRSS:");
  work();
  return bytes_in_status("VmHWM:") - before;
}

}  // namespace labelprop::benchmark

/// GCC calls this for each parallel region. It stands in for that of the library, to time it.
// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" void GOMP_parallel(void (*body)(void*), void* data, unsigned threads, unsigned flags) {
  using namespace labelprop::benchmark;
  static auto* const real =
      reinterpret_cast<decltype(&GOMP_parallel)>(::dlsym(RTLD_NEXT, "GOMP_parallel"));
  parallel_seconds() += seconds_of([&] { real(body, data, threads, flags); });
}
