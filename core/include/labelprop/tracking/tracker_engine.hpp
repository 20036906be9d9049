#pragma once

#include <labelprop/analysis/statistics.hpp>
#include <labelprop/graph/csr_graph.hpp>
#include <labelprop/options.hpp>
#include <labelprop/tracking/changes.hpp>
#include <labelprop/variants/balanced.hpp>

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

namespace labelprop::detail {

/// The work of a tracker, apart from its code, which may be in the compiled engine.
class tracker_engine {
 public:
  tracker_engine() = default;
  tracker_engine(const tracker_engine&) = default;
  tracker_engine(tracker_engine&&) = delete;
  tracker_engine& operator=(const tracker_engine&) = delete;
  tracker_engine& operator=(tracker_engine&&) = delete;
  virtual ~tracker_engine() = default;

  [[nodiscard]] virtual std::unique_ptr<tracker_engine> copy() const = 0;

  /// Adds an edge of the first graph. `begin` follows the last one.
  virtual void add_edge(vertex_id source, vertex_id target, double weight) = 0;
  virtual void begin() = 0;

  // The members of `tracker`.
  virtual std::vector<event> apply(std::span<const change> batch) = 0;
  [[nodiscard]] virtual std::size_t vertex_count() const = 0;
  [[nodiscard]] virtual std::size_t community_count() const = 0;
  [[nodiscard]] virtual std::int64_t community(vertex_id v) const = 0;
  [[nodiscard]] virtual std::vector<std::int64_t> communities() const = 0;
  [[nodiscard]] virtual double modularity() const = 0;
  [[nodiscard]] virtual labelprop::statistics statistics() const = 0;
  [[nodiscard]] virtual const summary& first_run() const = 0;
};

/// Runs the variant on the first graph. Defined in tracker_state.hpp.
template <std::same_as<balanced> Variant>
std::unique_ptr<tracker_engine> start_tracking(const csr_graph& graph, const Variant& variant,
                                               const options& settings, const inputs& given);

}  // namespace labelprop::detail
