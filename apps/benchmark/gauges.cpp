#include "gauges.hpp"

#include <malloc.h>

#include <cstddef>
#include <fstream>
#include <functional>
#include <stdexcept>
#include <string>

namespace labelprop::benchmark {
namespace {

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
