#include "engine/support/cores.hpp"

#include <labelprop/text.hpp>

#include <algorithm>
#include <array>
#include <atomic>
#include <cstddef>
#include <cstdlib>
#include <limits>
#include <string_view>
#include <thread>

#include "engine/support/buffer.hpp"
#include "engine/support/cpu_quota.hpp"

#ifdef __linux__
#include <sched.h>
#endif
#ifdef _OPENMP
#include <omp.h>
#endif

namespace labelprop::detail {
namespace {

int usable_cores() { return std::min(allowed_cores(), quota_cores()); }

int default_threads() {
  const int named = threads_in_environment();
#ifdef _OPENMP
  return named > 0 ? omp_get_max_threads() : std::min(omp_get_max_threads(), usable_cores());
#else
  return named > 0 ? named : usable_cores();
#endif
}

}  // namespace

void leave_inherited_place() {
#if defined(__linux__) && defined(_OPENMP) && _OPENMP >= 201511
  cpu_set_t all{};
  for (int place = 0; place < omp_get_num_places(); ++place) {
    buffer<int> cores(static_cast<std::size_t>(omp_get_place_num_procs(place)));
    omp_get_place_proc_ids(place, cores.data());
    for (const int core : cores) {
      CPU_SET(static_cast<std::size_t>(core), &all);
    }
  }
  ::sched_setaffinity(0, sizeof all, &all);  // A refusal only costs speed.
#endif
}

bool openmp_binds_threads() {
#if defined(_OPENMP) && _OPENMP >= 201307
  return omp_get_proc_bind() != omp_proc_bind_false;
#else
  return false;
#endif
}

int allowed_cores() {
#ifdef _OPENMP
  if (openmp_binds_threads()) {
    return omp_get_num_procs();
  }
#endif
#ifdef __linux__
  std::array<cpu_set_t, 8> mask{};  // One set ends at 1024 cores.
  if (::sched_getaffinity(0, sizeof mask, mask.data()) == 0) {
    return CPU_COUNT_S(sizeof mask, mask.data());
  }
#endif
  return std::max(1, static_cast<int>(std::thread::hardware_concurrency()));
}

int quota_cores() {
#ifdef __linux__
  // Read once, since it takes longer than a small graph. No lock, which a fork could leave held.
  static std::atomic<int> quota = 0;
  if (quota == 0) {
    quota = cpu_quota();
  }
  return quota;
#else
  return std::numeric_limits<int>::max();
#endif
}

int threads_in_environment() {
#ifdef _MSC_VER
#pragma warning(push)
#pragma warning(disable : 4996)  // Microsoft deprecates getenv, and /sdl makes that an error.
#endif
  // NOLINTNEXTLINE(concurrency-mt-unsafe): it is safe unless another thread sets the environment.
  const char* const setting = std::getenv("OMP_NUM_THREADS");
#ifdef _MSC_VER
#pragma warning(pop)
#endif
  std::string_view list = setting == nullptr ? "" : setting;
  list.remove_prefix(std::min(list.find_first_not_of(" \t"), list.size()));
  return std::max(0, parse_number<int>(list.substr(0, list.find_first_of(", \t"))).value_or(0));
}

int granted_threads(int wanted) {
  wanted = wanted == 0 ? default_threads() : wanted;
  // Inside the program's own parallel region the cores are taken, unless it allows nesting.
#if defined(_OPENMP) && _OPENMP >= 200805
  const bool may_nest = omp_get_active_level() < omp_get_max_active_levels();
  wanted = may_nest ? std::min(wanted, omp_get_thread_limit()) : 1;
#elif defined(_OPENMP)
  wanted = omp_in_parallel() == 0 || omp_get_nested() != 0 ? wanted : 1;
#endif
  // Each thread has scratch space, so a wild request is cut down.
  constexpr int always_granted = 256;
  return wanted <= always_granted ? wanted : std::clamp(allowed_cores(), always_granted, wanted);
}

}  // namespace labelprop::detail
