// Seeds for the benchmark and the tests, and how well a result agrees with what they were drawn
// from.
#pragma once

#include <labelprop/options.hpp>

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "generators.hpp"

namespace labelprop::generators {

/// Classes of 900 and 100 vertices. A vertex has about 10 edges in its class, and a pair from
/// different classes has one with probability 0.001.
generated_graph uneven_classes(std::uint64_t seed);

/// Fixes 2% of the vertices to their groups, but at least three times as many as there are groups.
/// A draw from only one of several groups is drawn again.
inputs draw_seeds(const generated_graph& graph, std::uint64_t seed);

/// Fixes so many vertices of each group, or all of a smaller one.
inputs draw_seeds_for_each(const generated_graph& graph, std::size_t each, std::uint64_t seed);

/// The accuracy on the vertices that are no seeds and have a positive confidence.
struct accuracy {
  double all = 0;
  double surer_half = 0;
  double other_half = 0;
};

/// `given.confidence` must have that of the result.
accuracy accuracy_of(const std::vector<std::int64_t>& found, const generated_graph& graph,
                     const inputs& given);

template <std::integral Label>
double share_equal(const std::vector<std::int64_t>& found, const std::vector<Label>& expected) {
  double equal = 0;
  for (std::size_t v = 0; v < found.size(); ++v) {
    equal += std::cmp_equal(found[v], expected[v]) ? 1 : 0;
  }
  return equal / static_cast<double>(found.size());
}

}  // namespace labelprop::generators
