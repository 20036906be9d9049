#pragma once

#include <labelprop/engine/support/memory.hpp>

namespace labelprop::detail {

/// A vector of plain data, whose new elements are unset after `buffer(n)` or `resize(n)`. So the
/// threads that fill it are the first to touch it. All element types share the code for growing:
/// a std::vector for each of them makes a program slow to compile.
template <plain_data T>
class buffer {
 public:
  using value_type = T;

  buffer() = default;
  [[gnu::noinline]] explicit buffer(std::size_t count) { resize(count); }
  buffer(std::size_t count, T value) { resize(count, value); }
  template <std::forward_iterator Iterator>
  buffer(Iterator first, Iterator last) {
    assign(first, last);
  }

  [[gnu::noinline]] buffer(const buffer& other) { assign(other.first_, other.last_); }
  buffer(buffer&& other) noexcept { swap(other); }
  buffer& operator=(const buffer& other) {
    if (this != &other) {
      assign(other.first_, other.last_);
    }
    return *this;
  }
  [[gnu::noinline]] buffer& operator=(buffer&& other) noexcept {
    buffer(std::move(other)).swap(*this);
    return *this;
  }
  // NOLINTNEXTLINE(clang-analyzer-cplusplus.NewDelete): it destroys an optional's value twice.
  [[gnu::noinline]] ~buffer() { free_array(first_, capacity() * sizeof(T)); }

  [[nodiscard]] std::size_t size() const { return static_cast<std::size_t>(last_ - first_); }
  [[nodiscard]] bool empty() const { return first_ == last_; }

  [[nodiscard]] T* data() { return first_; }
  [[nodiscard]] T* begin() { return first_; }
  [[nodiscard]] T* end() { return last_; }
  [[nodiscard]] T& back() { return first_[checked(size() - 1)]; }
  T& operator[](std::size_t i) { return first_[checked(i)]; }

  [[nodiscard]] const T* data() const { return first_; }
  [[nodiscard]] const T* begin() const { return first_; }
  [[nodiscard]] const T* end() const { return last_; }
  [[nodiscard]] const T& back() const { return first_[checked(size() - 1)]; }
  const T& operator[](std::size_t i) const { return first_[checked(i)]; }

  /// 0 if there is no element.
  [[nodiscard]] T greatest() const { return empty() ? T{} : *std::max_element(first_, last_); }

  void reserve(std::size_t count) {
    if (count > capacity()) {
      reallocate(count);
    }
  }

  void resize(std::size_t count) {
    if (count > capacity()) {
      reallocate(std::max(count, 2 * size()));
    }
    last_ = first_ + count;  // NOLINT(*.NullPointerArithm): without capacity, `count` is 0.
  }

  [[gnu::noinline]] void resize(std::size_t count, T value) {
    const std::size_t kept = size();
    resize(count);
    for (std::size_t i = kept; i < count; ++i) {
      first_[i] = value;
    }
  }

  void assign(std::size_t count, T value) {
    clear();
    resize(count, value);
  }

  template <std::forward_iterator Iterator>
  void assign(Iterator first, Iterator last) {
    clear();
    append(first, last);
  }

  template <std::forward_iterator Iterator>
  void append(Iterator first, Iterator last) {
    const std::size_t kept = size();
    resize(kept + static_cast<std::size_t>(std::distance(first, last)));
    std::copy(first, last, first_ + kept);
  }

  void push_back(T value) {
    if (last_ == limit_) {
      reallocate((2 * size()) + 4);
    }
    *last_++ = value;
  }

  void pop_back() { last_ = &back(); }
  void clear() { last_ = first_; }

  void swap(buffer& other) noexcept {
    first_ = std::exchange(other.first_, first_);
    last_ = std::exchange(other.last_, last_);
    limit_ = std::exchange(other.limit_, limit_);
  }

 private:
  [[nodiscard]] std::size_t capacity() const { return static_cast<std::size_t>(limit_ - first_); }

  [[nodiscard]] std::size_t checked(std::size_t i) const {
    LABELPROP_ASSERT(i < size());
    return i;
  }

  [[gnu::noinline]] void reallocate(std::size_t count) {
    const std::size_t kept = size();
    first_ = static_cast<T*>(move_array(first_, kept, capacity(), count, sizeof(T)));
    last_ = first_ + kept;
    limit_ = first_ + count;
  }

  T* first_ = nullptr;
  T* last_ = nullptr;
  T* limit_ = nullptr;
};

}  // namespace labelprop::detail
