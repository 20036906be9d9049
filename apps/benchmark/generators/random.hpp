// The generators' randomness. It is the same with every standard library, and separate from the
// engine's, so that a change to the engine leaves the generated graphs as they are.
#pragma once

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numbers>
#include <ranges>
#include <utility>

namespace labelprop::generators {

/// Number `index` of SplitMix64 (Steele, Lea and Flood 2014) from this seed, counted from 0.
constexpr std::uint64_t random_bits(std::uint64_t seed, std::uint64_t index) {
  std::uint64_t bits = seed + (0x9e3779b97f4a7c15U * (index + 1));
  bits ^= bits >> 30U;
  bits *= 0xbf58476d1ce4e5b9U;
  bits ^= bits >> 27U;
  bits *= 0x94d049bb133111ebU;
  return bits ^ (bits >> 31U);
}

/// `bits * bound / 2^64`, rounded down, for a bound of at most 2^32.
constexpr std::uint32_t scaled_to(std::uint64_t bound, std::uint64_t bits) {
  const std::uint64_t low = bound * static_cast<std::uint32_t>(bits);
  const std::uint64_t high = bound * (bits >> 32U);
  return static_cast<std::uint32_t>((high + (low >> 32U)) >> 32U);
}

template <std::ranges::random_access_range Items>
void shuffle(Items& items, std::uint64_t seed) {
  for (std::size_t left = std::size(items); left >= 2; --left) {
    std::swap(items[scaled_to(left, random_bits(seed, left))], items[left - 1]);
  }
}

class random_stream {
 public:
  explicit random_stream(std::uint64_t seed) : key_(random_bits(1, seed)) {}

  std::uint64_t bits() { return random_bits(key_, drawn_++); }
  std::uint32_t below(std::size_t bound) { return scaled_to(bound, bits()); }
  /// From 0 up to, but not including, 1.
  double real() { return static_cast<double>(bits() >> 11U) * 0x1p-53; }
  /// With mean 0 and variance 1 (Box and Muller 1958).
  double normal() {
    const double radius = std::sqrt(-2 * std::log(1 - real()));
    return radius * std::cos(2 * std::numbers::pi * real());
  }

 private:
  std::uint64_t key_;
  std::uint64_t drawn_ = 0;
};

}  // namespace labelprop::generators
