#include <labelprop/graph/layers.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "engine/base.hpp"

namespace labelprop::detail {
namespace {

/// The weight of a layer is `greatest * multiple`, which may be beyond the range of a double.
struct layer_total {
  double greatest = 0;
  double multiple = 0;
};

std::vector<layer_total> totals_of_layers(const std::vector<std::uint32_t>& layer_of,
                                          const std::vector<double>& weights, std::size_t count) {
  const auto amount = [&](std::size_t i) {
    return is_finite(weights[i]) ? std::abs(weights[i]) : 0;
  };
  std::vector<layer_total> totals(count);
  for (std::size_t i = 0; i < weights.size(); ++i) {
    totals[layer_of[i]].greatest = std::max(totals[layer_of[i]].greatest, amount(i));
  }
  for (std::size_t i = 0; i < weights.size(); ++i) {
    layer_total& its = totals[layer_of[i]];
    its.multiple += its.greatest > 0 ? amount(i) / its.greatest : 0;
  }
  return totals;
}

/// Shares that add up to 1 over the layers that have weight.
std::vector<double> normalized_shares(std::vector<double> shares,
                                      const std::vector<layer_total>& totals) {
  shares.resize(totals.size(), 1);
  for (std::size_t layer = 0; layer < totals.size(); ++layer) {
    shares[layer] = totals[layer].greatest > 0 ? shares[layer] : 0;
  }
  const double greatest = std::ranges::max(shares);
  if (greatest == 0) {
    reject("Every layer that has edges has the share 0.");
  }
  double sum = 0;
  for (double& share : shares) {
    sum += share /= greatest;
  }
  for (double& share : shares) {
    share /= sum;
  }
  return shares;
}

}  // namespace
}  // namespace labelprop::detail

std::vector<double> labelprop::scale_layers(const std::vector<std::uint32_t>& layer_of,
                                            std::vector<double> weights,
                                            const std::vector<double>& shares) {
  weights.resize(weights.empty() ? layer_of.size() : weights.size(), 1);
  if (weights.size() != layer_of.size()) {
    detail::reject("There are ", layer_of.size(), " layer numbers for ", weights.size(), " edges.");
  }
  for (const double share : shares) {
    if (!is_valid_weight(share)) {
      detail::reject("A layer has the share ", share, ". It must be finite and not negative.");
    }
  }
  const std::size_t count = layer_of.empty() ? 0 : std::size_t{std::ranges::max(layer_of)} + 1;
  if (!shares.empty() && shares.size() < count) {
    detail::reject("There are ", shares.size(), " shares for ", count, " layers.");
  }
  const auto totals = detail::totals_of_layers(layer_of, weights, count);
  double unit = 0;
  for (const detail::layer_total& each : totals) {
    unit = std::max(unit, each.greatest);
  }
  if (unit == 0) {
    return weights;
  }
  double all = 0;  // In that unit.
  for (const detail::layer_total& each : totals) {
    all += each.greatest / unit * each.multiple;
  }
  unit = std::min(unit, std::numeric_limits<double>::max() / (2 * all));
  const std::vector<double> parts = detail::normalized_shares(shares, totals);
  for (std::size_t i = 0; i < weights.size(); ++i) {
    const auto [greatest, multiple] = totals[layer_of[i]];
    if (greatest > 0 && detail::is_finite(weights[i])) {
      weights[i] = weights[i] / greatest * (parts[layer_of[i]] * all / multiple) * unit;
    }
  }
  return weights;
}
