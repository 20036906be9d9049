// What a propagation must know of the whole graph. Here that is at hand. Where the graph is spread
// over ranks, `scope_of` has another overload, whose answers are the same on every rank.
#pragma once

#include <labelprop/engine/run_state.hpp>
#include <labelprop/engine/start.hpp>
#include <labelprop/engine/vote_graph.hpp>
#include <labelprop/graph/modularity.hpp>
#include <labelprop/support/buffer.hpp>
#include <labelprop/support/parallel.hpp>

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace labelprop::detail {

template <class Scope>
concept graph_scope = requires(const Scope& whole, run_state& run) {
  { whole.total(std::uint64_t{}) } -> std::same_as<std::uint64_t>;
  { whole.real_total(double{}) } -> std::same_as<double>;
  { whole.lowness(label_id{}) } -> std::unsigned_integral;
  { whole.degrees(run.threads) } -> std::same_as<buffer<double>>;
  { whole.modularity(run.labels, run.threads) } -> std::same_as<double>;
  { whole.has_initial_labels(run) } -> std::same_as<bool>;
  { whole.label_unreached(run) } -> std::same_as<buffer<std::uint8_t>>;
  whole.flood(run);
};

class one_machine {
 public:
  explicit one_machine(const vote_graph& graph) : graph_(&graph) {}

  /// The schedule that runs in place of this one.
  template <std::movable Schedule>
  static Schedule fit(const Schedule& order) {
    return order.restarted();
  }

  /// The sum of a count over the whole graph.
  static std::uint64_t total(std::uint64_t count) { return count; }

  static double real_total(double part) { return part; }

  /// Greater for a label that began at a lower vertex, or has a lower initial value.
  static label_id lowness(label_id label) { return ~label; }

  [[nodiscard]] buffer<double> degrees(const team& threads) const {
    buffer<double> all(graph_->vertex_count());
    threads.for_each(all.size(),
                     [&](std::size_t v) { all[v] = static_cast<double>(graph_->degree(v)); });
    return all;
  }

  [[nodiscard]] double modularity(std::span<const label_id> labels, const team& threads) const {
    return modularity_of(graph_->voters(), !graph_->symmetric(), labels, 1, threads);
  }

  static bool has_initial_labels(const run_state& run) { return !run.initial_values.empty(); }
  static buffer<std::uint8_t> label_unreached(run_state& run) { return label_the_unreached(run); }
  void flood(run_state& run) const { flood_the_unreached(graph_->listeners(), run); }

 private:
  const vote_graph* graph_;
};

inline one_machine scope_of(const vote_graph& graph) { return one_machine(graph); }

}  // namespace labelprop::detail
