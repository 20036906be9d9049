// What the generators share.
#pragma once

#include <labelprop/engine/support/random.hpp>
#include <labelprop/graph/csr_graph.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numbers>
#include <utility>
#include <vector>

namespace labelprop::generators {

/// A sequence of random numbers that is the same with every standard library.
class random_stream {
 public:
  explicit random_stream(std::uint64_t seed) : key_(detail::mix(1, seed)) {}

  std::uint64_t bits() { return detail::mix(key_, drawn_++); }
  std::uint32_t below(std::size_t bound) { return detail::below(bits(), bound); }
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

/// Puts the lower end first, sorts, and drops loops and repeats.
inline void simplify(std::vector<plain_edge>& edges) {
  std::erase_if(edges, [](plain_edge edge) { return edge.source == edge.target; });
  for (plain_edge& edge : edges) {
    if (edge.source > edge.target) {
      std::swap(edge.source, edge.target);
    }
  }
  const auto key = [](plain_edge edge) {
    return (std::uint64_t{edge.source} << 32U) | edge.target;
  };
  std::sort(edges.begin(), edges.end(),
            [&](plain_edge a, plain_edge b) { return key(a) < key(b); });
  edges.erase(std::unique(edges.begin(), edges.end(),
                          [&](plain_edge a, plain_edge b) { return key(a) == key(b); }),
              edges.end());
}

}  // namespace labelprop::generators
