// Memory for arrays of the size of the graph, and hints for reading them at random.
#pragma once

#include <labelprop/engine/base.hpp>

#include <new>

#ifdef __linux__
#include <sys/mman.h>
#elif defined(_MSC_VER)
#include <intrin.h>
#endif

namespace labelprop::detail {

inline constexpr std::size_t cache_line = 64;

inline constexpr std::size_t huge_page = std::size_t{2} << 20;

[[gnu::noinline]] inline void free_array(void* array, std::size_t bytes) noexcept {
  if (bytes < huge_page) {
    ::operator delete(array);
  } else {
    ::operator delete(array, std::align_val_t{huge_page});
  }
}

/// Moves the first `kept` items of an array with `room` for some to a new one with room for
/// `wanted`. A large array asks for huge pages, since labels and rows are read at random.
[[gnu::noinline]] inline void* move_array(void* array, std::size_t kept, std::size_t room,
                                          std::size_t wanted, std::size_t item_bytes) {
  if (wanted > PTRDIFF_MAX / item_bytes) {
    throw_error(std::bad_array_new_length());
  }
  const std::size_t bytes = wanted * item_bytes;
  void* const moved = bytes < huge_page ? ::operator new(bytes)
                                        : ::operator new(bytes, std::align_val_t{huge_page});
#ifdef MADV_HUGEPAGE
  if (bytes >= huge_page) {
    ::madvise(moved, bytes, MADV_HUGEPAGE);  // Advice: a refusal only costs speed.
  }
#endif
  if (array != nullptr) {
    std::memcpy(moved, array, kept * item_bytes);
    free_array(array, room * item_bytes);
  }
  return moved;
}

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
