// Arrays of the size of the graph, and hints for reading them at random.
#pragma once

#include <concepts>
#include <cstddef>
#include <new>
#include <type_traits>
#include <vector>

#ifdef __linux__
#include <sys/mman.h>
#endif

namespace labelprop::detail {

inline constexpr std::size_t cache_line = 64;

template <class T>
concept plain_data = std::is_trivially_copyable_v<T>;

/// Leaves new elements unset, so that the threads that fill an array are the first to touch it,
/// and asks for huge pages for large arrays, since labels and rows are read at random.
template <plain_data T>
struct buffer_allocator {
  using value_type = T;

  buffer_allocator() = default;
  template <plain_data Other>
  explicit buffer_allocator(const buffer_allocator<Other>& /*other*/) noexcept {}

  [[nodiscard]] T* allocate(std::size_t count) {
    const std::size_t bytes = count * sizeof(T);
    if (bytes < huge_page) {
      return static_cast<T*>(::operator new(bytes));
    }
    void* const memory = ::operator new(bytes, std::align_val_t{huge_page});
#ifdef MADV_HUGEPAGE
    ::madvise(memory, bytes, MADV_HUGEPAGE);  // Advice: a refusal only costs speed.
#endif
    return static_cast<T*>(memory);
  }

  void deallocate(T* memory, std::size_t count) noexcept {
    if (count * sizeof(T) < huge_page) {
      ::operator delete(memory);
    } else {
      ::operator delete(memory, std::align_val_t{huge_page});
    }
  }

  void construct(T* place) noexcept { ::new (static_cast<void*>(place)) T; }

  friend bool operator==(const buffer_allocator&, const buffer_allocator&) = default;

 private:
  static constexpr std::size_t huge_page = std::size_t{2} << 20;
};

/// A vector whose elements are unset after `buffer(n)` or `resize(n)`.
template <plain_data T>
using buffer = std::vector<T, buffer_allocator<T>>;

/// Always inlined, as is each helper around it: GCC takes a function that only prefetches for one
/// without effect, and drops the call.
[[gnu::always_inline]] inline void prefetch([[maybe_unused]] const void* address) {
#ifdef __GNUC__
  __builtin_prefetch(address);
#endif
}

/// Into the second level of the cache only, which can wait for more lines at once than the first.
[[gnu::always_inline]] inline void prefetch_outer([[maybe_unused]] const void* address) {
#ifdef __GNUC__
  __builtin_prefetch(address, 0, 2);
#endif
}

}  // namespace labelprop::detail
