#pragma once

#include <cstdint>
#include <initializer_list>

namespace labelprop::cli {

/// A hash of two words in which every bit counts, by the finalizer of MurmurHash3.
constexpr std::uint64_t hash_pair(std::uint64_t first, std::uint64_t second) {
  std::uint64_t hash = ~std::uint64_t{0};
  for (const std::uint64_t word : {first, second}) {
    hash ^= word;
    for (const std::uint64_t factor : {0xff51afd7ed558ccdU, 0xc4ceb9fe1a85ec53U}) {
      hash = (hash ^ (hash >> 33U)) * factor;
    }
    hash ^= hash >> 33U;
  }
  return hash;
}

}  // namespace labelprop::cli
