#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include "engine/base.hpp"
#include "engine/support/memory.hpp"

namespace labelprop::detail {

/// For arrays of the size of the graph. A large one asks for huge pages, since labels and rows are
/// read at random. Elements without a value stay unset, so that the threads that fill them are the
/// first to touch them.
template <class T>
struct array_allocator {
  using value_type = T;

  array_allocator() = default;
  template <class Other>
  array_allocator(const array_allocator<Other>& /*other*/) {}

  T* allocate(std::size_t count) { return static_cast<T*>(allocate_array(count * sizeof(T))); }
  void deallocate(T* array, std::size_t count) { free_array(array, count * sizeof(T)); }

  template <plain_data Item>
  void construct(Item* /*place*/) {}

  friend bool operator==(array_allocator, array_allocator) = default;
};

/// A vector whose new elements are unset after `buffer(n)` or `resize(n)`.
template <plain_data T>
using buffer = std::vector<T, array_allocator<T>>;

/// 0 if there is no element.
template <plain_data T>
T greatest_in(const buffer<T>& values) {
  return values.empty() ? T{} : *std::ranges::max_element(values);
}

}  // namespace labelprop::detail
