#pragma once

#include <labelprop/config.hpp>

#include <bit>
#include <cstdint>

namespace labelprop::detail {

/// Holds under -ffast-math too, where the compiler takes every number for finite.
inline bool is_finite(double value) {
#if defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__ == 0
  const auto bits = std::bit_cast<std::uint64_t>(value);
#else
  const volatile auto bits = std::bit_cast<std::uint64_t>(value);
#endif
  constexpr std::uint64_t exponent = std::uint64_t{0x7ff} << 52U;
  return (bits & exponent) != exponent;
}

}  // namespace labelprop::detail
