// Several kinds of tie between the same vertices, as one graph.
#pragma once

#include <labelprop/config.hpp>

#include <cstdint>
#include <vector>

namespace labelprop {

/// Returns weights with which each layer has its share of the graph's total weight, and that total
/// is as before. Edge `i` lies in the layer `layer_of[i]`, and weighs `weights[i]`, or 1 if those
/// are empty. Totals count negative weights without their sign.
///
/// `shares` has a number for each layer, in any unit. If it is empty, the shares are equal. Throws
/// std::invalid_argument for a share that is negative or not finite, if no layer that has weight
/// has a share, or if the lengths do not fit. A weight that is not finite stays as it is.
LABELPROP_EXPORT std::vector<double> scale_layers(const std::vector<std::uint32_t>& layer_of,
                                                  std::vector<double> weights,
                                                  const std::vector<double>& shares = {});

}  // namespace labelprop
