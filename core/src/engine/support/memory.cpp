#include "engine/support/memory.hpp"

#include <cstddef>
#include <memory>
#include <new>

#ifdef __linux__
#include <sys/mman.h>
#endif

namespace labelprop::detail {
namespace {

constexpr std::size_t huge_page = std::size_t{2} << 20;

}  // namespace

void advise_huge_pages(void* array, std::size_t bytes) {
  if (std::align(huge_page, huge_page, array, bytes) != nullptr) {
#ifdef MADV_HUGEPAGE
    ::madvise(array, bytes, MADV_HUGEPAGE);
#endif
  }
}

void* allocate_array(std::size_t bytes) {
  if (bytes < huge_page) {
    return ::operator new(bytes);
  }
  void* const array = ::operator new(bytes, std::align_val_t{huge_page});
  advise_huge_pages(array, bytes);
  return array;
}

void free_array(void* array, std::size_t bytes) noexcept {
  if (bytes < huge_page) {
    ::operator delete(array);
  } else {
    ::operator delete(array, std::align_val_t{huge_page});
  }
}

}  // namespace labelprop::detail
