// Memory for arrays of the size of the graph, and hints for reading them at random.
#pragma once

#include <cstddef>

#ifdef _MSC_VER
#include <intrin.h>
#endif

namespace labelprop::detail {

inline constexpr std::size_t cache_line = 64;

/// For the whole huge pages within the array. A refusal only costs speed.
void advise_huge_pages(void* array, std::size_t bytes);

/// An array of at least a huge page is aligned to one, and asks for such pages.
void* allocate_array(std::size_t bytes);

void free_array(void* array, std::size_t bytes) noexcept;

/// Always inlined, as is each helper around it: GCC takes a function that only prefetches for one
/// without effect, and drops the call.
[[gnu::always_inline]] inline void prefetch([[maybe_unused]] const void* address) {
#if defined(__GNUC__) || defined(__clang__)
  __builtin_prefetch(address);
#elif defined(_M_ARM64) || defined(_M_ARM64EC)
  __prefetch(address);
#elif defined(_M_X64) || defined(_M_IX86)
  _mm_prefetch(static_cast<const char*>(address), _MM_HINT_T0);
#endif
}

/// Into the second level of the cache only, which can wait for more lines at once than the first.
[[gnu::always_inline]] inline void prefetch_outer([[maybe_unused]] const void* address) {
#if defined(__GNUC__) || defined(__clang__)
  __builtin_prefetch(address, 0, 2);
#endif
}

}  // namespace labelprop::detail
