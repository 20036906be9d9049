// The kernels are compiled for AVX2 whatever the program's flags, and are chosen at run time, so
// that a packaged binary runs on any processor.
#pragma once

#include <labelprop/engine/base.hpp>

#if defined(__x86_64__) && defined(__has_builtin)
#if __has_builtin(__builtin_shufflevector)
#define LABELPROP_KERNELS
#define LABELPROP_KERNEL [[gnu::target("avx2,bmi,popcnt")]]
#define LABELPROP_KERNEL_PART [[gnu::target("avx2,bmi,popcnt"), gnu::always_inline]] inline
#endif
#endif

namespace labelprop::detail {

/// The results are the same with each.
enum class instruction_set : std::uint8_t {
  portable,  ///< No kernels: the plain rule decides.
  avx2,
};

inline instruction_set best_instruction_set() {
#ifdef LABELPROP_KERNELS
  __builtin_cpu_init();  // The caller may be a static constructor.
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
      __builtin_cpu_supports("popcnt")) {
    return instruction_set::avx2;
  }
#endif
  return instruction_set::portable;
}

}  // namespace labelprop::detail
