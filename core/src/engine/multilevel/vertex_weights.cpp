#include "engine/multilevel/vertex_weights.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <span>
#include <utility>

#include "engine/tuning.hpp"

namespace labelprop::detail {
namespace {

/// The sum of a list is `greatest * multiple`, which may be beyond the range of a double.
struct list_sum {
  double greatest;
  double multiple;

  [[nodiscard]] double share_of(double weight) const {
    return greatest > 0 ? weight / greatest / multiple : 0;
  }
};

list_sum sum_of_list(std::span<const double> weights, const graph_scope& all, const team& threads) {
  const double greatest = all.real_max(range_of(weights, threads).greatest);
  return {.greatest = greatest,
          .multiple = all.real_total(threads.sum(weights.size(), [&](std::size_t v) {
            return greatest > 0 ? weights[v] / greatest : 0;
          }))};
}

/// A quotient of products, up to `max_resolution`, without an overflow on the way.
double quotient(std::initializer_list<double> factors, std::initializer_list<double> divisors) {
  double digits = 1;
  int power = 0;
  int its = 0;
  for (const double factor : factors) {
    digits *= std::frexp(factor, &its);
    power += its;
  }
  for (const double divisor : divisors) {
    digits /= std::frexp(divisor, &its);
    power -= its;
  }
  return std::min(std::ldexp(digits, power), max_resolution);
}

void adopt_weights(level& finest, buffer<vertex_weight> weights, const team& threads) {
  const auto any_differ = [&](auto other_of) {
    return finest.scope().total(threads.count_if(finest.size(), [&](std::size_t v) {
      return std::abs(weights[v].out - other_of(v)) > score_rounding * weights[v].out;
    })) > 0;
  };
  finest.has_directed_weights = any_differ([&](std::size_t v) { return weights[v].in; });
  if (finest.has_directed_weights ||
      any_differ([&](std::size_t v) { return finest.in_volume[v]; })) {
    share_values(finest.votes(), weights);
    finest.weights = std::move(weights);
  }
}

}  // namespace

double set_weights(level& finest, weight_lists given, double price, const team& threads) {
  const double total = finest.whole.in_volume;
  const std::span<const double> given_in = given.in.empty() ? given.out : given.in;
  const list_sum out = sum_of_list(given.out, finest.scope(), threads);
  const list_sum in = sum_of_list(given_in, finest.scope(), threads);
  adopt_weights(finest,
                threads.map<vertex_weight>(finest.size(),
                                           [&](std::size_t v) {
                                             return vertex_weight{
                                                 .out = total * out.share_of(given.out[v]),
                                                 .in = total * in.share_of(given_in[v])};
                                           }),
                threads);
  return total > 0 ? quotient({price, out.greatest, out.multiple, in.greatest, in.multiple},
                              {total, finest.votes().vote_weight()})
                   : 0;
}

void set_directed_weights(level& finest, std::span<const double> leaving, const team& threads) {
  const list_sum all = sum_of_list(leaving, finest.scope(), threads);
  // An edge adds to the volume at both of its ends, so that is the mean of the two weights.
  adopt_weights(finest,
                threads.map<vertex_weight>(
                    finest.size(),
                    [&](std::size_t v) {
                      const double out = finest.whole.in_volume * all.share_of(leaving[v]);
                      return vertex_weight{.out = out,
                                           .in = std::max(0.0, (2 * finest.in_volume[v]) - out)};
                    }),
                threads);
}

}  // namespace labelprop::detail
