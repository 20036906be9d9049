// Relaxed atomic access to an integer in a plain array. libc++ has std::atomic_ref only from 19 on.
#pragma once

#include <atomic>
#include <concepts>

namespace labelprop::detail {

/// The word must be aligned to its size. On 32-bit x86, one of 64 bits outside the heap needs
/// `alignas` for that.
template <std::unsigned_integral Word>
class shared_word {
 public:
  explicit shared_word(Word& word) : word_(&word) {}

#ifdef __GNUC__
  [[nodiscard]] Word load() const { return __atomic_load_n(word_, __ATOMIC_RELAXED); }
  void store(Word value) const { __atomic_store_n(word_, value, __ATOMIC_RELAXED); }
  void set_bits(Word bits) const { __atomic_fetch_or(word_, bits, __ATOMIC_RELAXED); }

  /// Returns the value before.
  [[nodiscard]] Word fetch_add(Word amount) const {
    return __atomic_fetch_add(word_, amount, __ATOMIC_RELAXED);
  }

  /// As `compare_exchange_weak`.
  bool try_replace(Word& expected, Word value) const {
    return __atomic_compare_exchange_n(word_, &expected, value, true, __ATOMIC_RELAXED,
                                       __ATOMIC_RELAXED);
  }
#else
  [[nodiscard]] Word load() const { return std::atomic_ref(*word_).load(relaxed); }
  void store(Word value) const { std::atomic_ref(*word_).store(value, relaxed); }
  void set_bits(Word bits) const { std::atomic_ref(*word_).fetch_or(bits, relaxed); }
  [[nodiscard]] Word fetch_add(Word amount) const {
    return std::atomic_ref(*word_).fetch_add(amount, relaxed);
  }
  bool try_replace(Word& expected, Word value) const {
    return std::atomic_ref(*word_).compare_exchange_weak(expected, value, relaxed);
  }

  static constexpr std::memory_order relaxed = std::memory_order_relaxed;
#endif

 private:
  Word* word_;
};

}  // namespace labelprop::detail
