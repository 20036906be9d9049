// Vectors of labels and of weights. They are the vector types of GCC and Clang, whose operators
// work lane by lane.
#pragma once

#include <array>
#include <bit>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <cstring>

#include "engine/support/instruction_set.hpp"

#ifdef LABELPROP_KERNELS

#include <immintrin.h>
namespace labelprop::detail::avx2 {

using quartet [[gnu::vector_size(16)]] = std::uint32_t;
using octet [[gnu::vector_size(32)]] = std::uint32_t;
using signed_octet [[gnu::vector_size(32)]] = std::int32_t;
using floats [[gnu::vector_size(32)]] = float;
using reals [[gnu::vector_size(32)]] = double;
using wide_quartet [[gnu::vector_size(32)]] = std::int64_t;

template <class Lanes>
concept label_lanes = std::same_as<Lanes, quartet> || std::same_as<Lanes, octet>;

template <class Lanes>
concept any_lanes =
    label_lanes<Lanes> || std::same_as<Lanes, reals> || std::same_as<Lanes, wide_quartet>;

template <any_lanes Lanes>
LABELPROP_KERNEL_PART Lanes load(const void* from) {
  Lanes values;
  std::memcpy(&values, from, sizeof values);
  return values;
}

template <any_lanes Lanes>
LABELPROP_KERNEL_PART void store(void* to, Lanes values) {
  std::memcpy(to, &values, sizeof values);
}

/// The same bits as another type.
template <std::destructible To, std::destructible From>
LABELPROP_KERNEL_PART To as(From bits) {
  return reinterpret_cast<To>(bits);
}

/// All ones in the lanes that are equal.
template <label_lanes Lanes>
LABELPROP_KERNEL_PART Lanes equal(Lanes a, Lanes b) {
  return as<Lanes>(a == b);
}

/// All ones in the lanes where `a` is greater, if both have a sign.
LABELPROP_KERNEL_PART octet above(octet a, octet b) {
  return as<octet>(as<signed_octet>(a) > as<signed_octet>(b));
}

template <any_lanes Lanes>
LABELPROP_KERNEL_PART Lanes greater(Lanes a, Lanes b) {
  return a > b ? a : b;
}

/// Lane `i` gets what lane `i ^ Distance` has.
template <unsigned Distance, any_lanes Lanes>
LABELPROP_KERNEL_PART Lanes swapped(Lanes x) {
  constexpr unsigned d = Distance;
  if constexpr (std::same_as<Lanes, octet>) {
    return __builtin_shufflevector(x, x, d, 1 ^ d, 2 ^ d, 3 ^ d, 4 ^ d, 5 ^ d, 6 ^ d, 7 ^ d);
  } else {
    return __builtin_shufflevector(x, x, d, 1 ^ d, 2 ^ d, 3 ^ d);
  }
}

/// The greatest value, in every lane.
template <any_lanes Lanes>
LABELPROP_KERNEL_PART Lanes greatest(Lanes x) {
  x = greater(x, swapped<1>(x));
  x = greater(x, swapped<2>(x));
  if constexpr (std::same_as<Lanes, octet>) {
    x = greater(x, swapped<4>(x));
  }
  return x;
}

LABELPROP_KERNEL_PART std::uint32_t sum_of(octet x) {
  x += swapped<4>(x);
  x += swapped<2>(x);
  return (x + swapped<1>(x))[0];
}

LABELPROP_KERNEL_PART quartet low_half(octet x) {
  return __builtin_shufflevector(x, x, 0, 1, 2, 3);
}

/// A bit for each lane of a comparison's result.
template <label_lanes Lanes>
LABELPROP_KERNEL_PART unsigned bits_of(Lanes mask) {
  using floats4 [[gnu::vector_size(16)]] = float;
  if constexpr (std::same_as<Lanes, octet>) {
    return static_cast<unsigned>(_mm256_movemask_ps(as<floats>(mask)));
  } else {
    return static_cast<unsigned>(_mm_movemask_ps(as<floats4>(mask)));
  }
}

LABELPROP_KERNEL_PART unsigned bits_of(wide_quartet mask) {
  return static_cast<unsigned>(_mm256_movemask_pd(as<reals>(mask)));
}

/// `table[index % 8]` for each lane.
LABELPROP_KERNEL_PART octet look_up(octet table, octet index) {
  return as<octet>(_mm256_permutevar8x32_epi32(as<__m256i>(table), as<__m256i>(index)));
}

/// For each set of lanes, their numbers in order, four bits each.
inline constexpr auto packings = [] {
  std::array<std::uint32_t, 256> all{};
  for (std::uint32_t lanes = 1; lanes < all.size(); ++lanes) {
    all[lanes] =
        (all[lanes & (lanes - 1)] << 4U) | static_cast<std::uint32_t>(std::countr_zero(lanes));
  }
  return all;
}();

/// The index with which `look_up` moves the chosen lanes to the front.
LABELPROP_KERNEL_PART octet packing(unsigned chosen) {
  return (octet{} + packings[chosen]) >> octet{0, 4, 8, 12, 16, 20, 24, 28};
}

/// `values[index[i]]` for each lane. With plain loads, as the instruction for it is slower on many
/// processors.
LABELPROP_KERNEL_PART octet gather(const std::uint32_t* values, const std::uint32_t* index) {
  return octet{values[index[0]], values[index[1]], values[index[2]], values[index[3]],
               values[index[4]], values[index[5]], values[index[6]], values[index[7]]};
}

inline constexpr std::array<std::uint32_t, 16> zeros_then_ones{
    0, 0, 0, 0, 0, 0, 0, 0, ~0U, ~0U, ~0U, ~0U, ~0U, ~0U, ~0U, ~0U};

/// All ones from the lane `first` on, which is at most 8.
template <label_lanes Lanes>
LABELPROP_KERNEL_PART Lanes lanes_from(std::size_t first) {
  return load<Lanes>(zeros_then_ones.data() + 8 - first);
}

}  // namespace labelprop::detail::avx2
#endif
