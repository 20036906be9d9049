// Randomness as hashing. A choice is a function of what it is about (seed, round, vertex, label),
// so it is the same on whichever thread, and in whatever order, it is made. Nothing here uses
// <random>, whose distributions differ between standard libraries.
#pragma once

#include <array>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <utility>

namespace labelprop::detail {

/// A key for the choices about `subject` within those of `key`: one-to-one in each argument.
/// The constants are those of SplitMix64 (Steele, Lea and Flood 2014).
constexpr std::uint64_t mix(std::uint64_t key, std::uint64_t subject) {
  std::uint64_t x = key + ((subject + 1) * 0x9e3779b97f4a7c15U);
  x = (x ^ (x >> 30U)) * 0xbf58476d1ce4e5b9U;
  x = (x ^ (x >> 27U)) * 0x94d049bb133111ebU;
  return x ^ (x >> 31U);
}

/// The factors of MurmurHash3, and their inverses in reverse order.
inline constexpr std::array<std::uint32_t, 2> scramble_factors{0x85ebca6bU, 0xc2b2ae35U};
inline constexpr std::array<std::uint32_t, 2> unscramble_factors{0x7ed1b41dU, 0xa5cb9243U};

/// A permutation of 32 bits that is cheap in vectors.
constexpr std::uint32_t scramble(std::uint32_t x) {
  x *= scramble_factors[0];
  return (x ^ (x >> 16U)) * scramble_factors[1];
}

constexpr std::uint32_t unscramble(std::uint32_t x) {
  x *= unscramble_factors[0];
  return (x ^ (x >> 16U)) * unscramble_factors[1];
}

/// Maps random bits to `0..bound-1`, for a bound of at most 2^32.
constexpr std::uint32_t below(std::uint64_t bits, std::uint64_t bound) {
  constexpr std::uint64_t low_half = 0xffffffffU;
  const std::uint64_t carry = ((bits & low_half) * bound) >> 32U;
  return static_cast<std::uint32_t>((((bits >> 32U) * bound) + carry) >> 32U);
}

/// Fisher and Yates's shuffle of at most 2^32 items.
template <class Items>
  requires std::swappable<typename Items::value_type>
constexpr void shuffle(Items& items, std::uint64_t key) {
  for (std::size_t count = items.size(); count > 1; --count) {
    std::swap(items[count - 1], items[below(mix(key, count), count)]);
  }
}

}  // namespace labelprop::detail
