// Running a variant by name, and plain checks of a result that share nothing with the engine.
#pragma once

#include <labelprop/graph/csr_graph.hpp>
#include <labelprop/options.hpp>

#include <boost/test/unit_test.hpp>

#include <cstddef>
#include <cstdint>
#include <exception>
#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "support/graphs.hpp"

namespace labelprop::test {

using labels = std::vector<std::int64_t>;

struct result {
  labels communities;
  labelprop::summary summary;
};

result run(const csr_graph& graph, std::string_view variant, const options& settings = {},
           const inputs& given = {});
result run(const edge_graph& graph, std::string_view variant, const options& settings = {},
           const inputs& given = {});
result run(const scenario& input, std::string_view variant);

/// For each vertex, the positive sums of the votes that it hears.
std::vector<std::map<std::int64_t, double>> count_votes(const scenario& input, const labels& found);

/// Vertices that are free to change, and hear another label more than their own.
std::size_t count_outvoted(const scenario& input, const labels& found);

/// Whether fixed vertices are together exactly if they started together.
bool keeps_fixed_groups(const inputs& given, const labels& found);

/// Whether each fixed vertex has the rank of its label among the fixed ones.
bool numbers_fixed_first(const inputs& given, const labels& found);

/// Whether each community hangs together, by edges of positive weight or by a fixed label.
bool all_connected(const scenario& input, const labels& found);

/// For each vertex, whether it has an initial label, or hears one that is reached.
std::vector<bool> reached_by_labels(const scenario& input);

/// Whether each vertex that an initial label reaches has the value of one.
bool only_classes_within_reach(const scenario& input, const labels& found);

/// The same groups as `0..k-1` by first appearance.
labels renumbered(const labels& groups);

/// The message of the exception that `action` throws, or a text that says it threw none.
template <std::derived_from<std::exception> Exception = std::invalid_argument>
std::string message_of(const std::function<void()>& action) {
  try {
    action();
  } catch (const Exception& error) {
    return error.what();
  }
  return "(nothing was thrown)";
}

boost::test_tools::predicate_result contains(std::string_view text, std::string_view part);

/// Whether the claim holds in a forked child, and within a minute.
bool holds_in_a_child(const std::function<bool()>& claim);

/// The mean of some numbers, and its standard error.
class sample {
 public:
  void add(double value) { values_.push_back(value); }
  [[nodiscard]] double mean() const;
  [[nodiscard]] double error() const;

 private:
  std::vector<double> values_;
};

}  // namespace labelprop::test
