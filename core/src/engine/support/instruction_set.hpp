// The kernels are compiled for AVX2 whatever the program's flags, and are chosen at run time, so
// that a packaged binary runs on any processor.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

// On Windows, GCC keeps vectors of 32 bytes on a stack that it aligns only to 16 (its bug 54412).
// ARM64EC passes for x86-64, but has no AVX.
#if defined(__x86_64__) && defined(__has_builtin) && !defined(__arm64ec__)
#if __has_builtin(__builtin_shufflevector) && (defined(__clang__) || !defined(__SEH__))
#define LABELPROP_KERNELS
#define LABELPROP_KERNEL [[gnu::target("avx2,bmi,popcnt")]]
#define LABELPROP_KERNEL_PART [[gnu::target("avx2,bmi,popcnt"), gnu::always_inline]] inline
#endif
#endif

#if defined(LABELPROP_KERNELS) && defined(_MSC_VER)
#include <intrin.h>
#endif

namespace labelprop::detail {

/// The results are the same with each.
enum class instruction_set : std::uint8_t {
  portable,  ///< No kernels: the plain rule decides.
  avx2,
};

#if defined(LABELPROP_KERNELS) && defined(_MSC_VER)
/// `__builtin_cpu_supports` needs a runtime library that clang-cl does not link.
[[gnu::target("xsave")]] inline bool processor_has_kernels() {
  const auto has = [](int leaf, std::size_t word, unsigned bits) {
    std::array<int, 4> words{};
    __cpuid(words.data(), 0);
    if (words[0] < leaf) {
      return false;
    }
    __cpuidex(words.data(), leaf, 0);
    return (static_cast<unsigned>(words[word]) & bits) == bits;
  };
  constexpr unsigned popcnt_osxsave_avx = (1U << 23U) | (1U << 27U) | (1U << 28U);
  constexpr unsigned bmi_avx2 = (1U << 3U) | (1U << 5U);
  constexpr unsigned system_saves_vectors = 6;
  return has(1, 2, popcnt_osxsave_avx) && has(7, 1, bmi_avx2) &&
         (_xgetbv(0) & system_saves_vectors) == system_saves_vectors;
}

inline bool can_run_kernels() {
  static const bool answer = processor_has_kernels();  // A virtual machine is slow to say.
  return answer;
}
#elif defined(LABELPROP_KERNELS)
inline bool can_run_kernels() {
  __builtin_cpu_init();  // The caller may be a static constructor.
  return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
         __builtin_cpu_supports("popcnt");
}
#else
inline bool can_run_kernels() { return false; }
#endif

inline instruction_set best_instruction_set() {
  return can_run_kernels() ? instruction_set::avx2 : instruction_set::portable;
}

}  // namespace labelprop::detail
