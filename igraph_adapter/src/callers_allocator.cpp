// The shared drop-in has a private copy of the C++ runtime. If it loaded the system's, that would
// take the place of a newer one which the caller's igraph needs, as conda-forge's does. Memory
// still comes from the program's operator new, if it has one.
#include <dlfcn.h>

#include <algorithm>
#include <cstddef>
#include <cstdlib>
#include <new>
#include <type_traits>

namespace {

constexpr bool size_is_long = std::is_same_v<std::size_t, unsigned long>;

template <class Function>
  requires std::is_function_v<Function>
Function* programs_own(const char* symbol) {
  return reinterpret_cast<Function*>(::dlsym(RTLD_DEFAULT, symbol));
}

struct allocator_functions {
  void* (*plain_new)(std::size_t) = programs_own<void*(std::size_t)>(size_is_long ? "_Znwm"
                                                                                  : "_Znwj");
  void* (*aligned_new)(std::size_t, std::align_val_t) =
      programs_own<void*(std::size_t, std::align_val_t)>(size_is_long ? "_ZnwmSt11align_val_t"
                                                                      : "_ZnwjSt11align_val_t");
  void (*plain_delete)(void*) = programs_own<void(void*)>("_ZdlPv");
  void (*aligned_delete)(void*, std::align_val_t) =
      programs_own<void(void*, std::align_val_t)>("_ZdlPvSt11align_val_t");
  bool complete = plain_new != nullptr && aligned_new != nullptr && plain_delete != nullptr &&
                  aligned_delete != nullptr;
};

/// Looked up once, so that memory goes back to where it came from.
const allocator_functions& programs_allocator() {
  static const allocator_functions found;
  return found;
}

void* from_the_c_library(std::size_t size, std::size_t alignment) {
  void* block = nullptr;
  if (::posix_memalign(&block, std::max(alignment, sizeof block), std::max<std::size_t>(size, 1)) !=
      0) {
    throw std::bad_alloc();
  }
  return block;
}

}  // namespace

// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name, readability-named-parameter)
void* operator new(std::size_t size) {
  const allocator_functions& own = programs_allocator();
  return own.complete ? own.plain_new(size) : from_the_c_library(size, alignof(std::max_align_t));
}

void* operator new(std::size_t size, std::align_val_t alignment) {
  const allocator_functions& own = programs_allocator();
  return own.complete ? own.aligned_new(size, alignment)
                      : from_the_c_library(size, static_cast<std::size_t>(alignment));
}

void operator delete(void* block) noexcept {
  const allocator_functions& own = programs_allocator();
  own.complete ? own.plain_delete(block) : std::free(block);
}

void operator delete(void* block, std::align_val_t alignment) noexcept {
  const allocator_functions& own = programs_allocator();
  own.complete ? own.aligned_delete(block, alignment) : std::free(block);
}

void operator delete(void* block, std::size_t) noexcept { operator delete(block); }

void operator delete(void* block, std::size_t, std::align_val_t alignment) noexcept {
  operator delete(block, alignment);
}
// NOLINTEND(readability-inconsistent-declaration-parameter-name, readability-named-parameter)
