#include "engine/graph/rows.hpp"

#include <labelprop/detail/graph_sources.hpp>

#include <cstddef>
#include <span>

namespace labelprop::detail {

weight_range range_of(std::span<const double> weights, const team& threads) {
  return threads.sum(weights.size(), [&](std::size_t arc) {
    return weight_range{.least = weights[arc], .greatest = weights[arc]};
  });
}

}  // namespace labelprop::detail
