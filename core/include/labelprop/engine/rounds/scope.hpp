// What a propagation must know of the whole graph. Here that is at hand. Where the graph is spread
// over ranks, `scope_of` has another overload, whose answers are the same on every rank.
#pragma once

#include <labelprop/engine/graph/modularity.hpp>
#include <labelprop/engine/rounds/start.hpp>
#include <labelprop/engine/rounds/vote_graph.hpp>

namespace labelprop::detail {

/// The initial labels, under numbers that mean the same everywhere.
struct class_table {
  buffer<label_id> labels;  ///< The label of each class, by ascending value.
  buffer<label_id> of;      ///< The class of each known vertex, or `no_label`.
};

template <class Scope>
concept graph_scope = requires(const Scope& whole, run_state& run) {
  { whole.total(std::uint64_t{}) } -> std::same_as<std::uint64_t>;
  { whole.real_total(double{}) } -> std::same_as<double>;
  { whole.lowness(label_id{}) } -> std::unsigned_integral;
  { whole.degrees(run.threads) } -> std::same_as<buffer<double>>;
  { whole.modularity(run.labels, run.threads) } -> std::same_as<double>;
  { whole.has_initial_labels(run) } -> std::same_as<bool>;
  { whole.label_unreached(run) } -> std::same_as<buffer<std::uint8_t>>;
  { whole.classes(run) } -> std::same_as<class_table>;
  whole.flood(run);
};

template <graph_scope Scope>
round_counts total_counts(const Scope& whole, round_counts counts) {
  for (std::uint64_t* const count : {&counts.updates, &counts.newly_labeled, &counts.undecided}) {
    *count = whole.total(*count);
  }
  return counts;
}

class one_machine {
 public:
  explicit one_machine(const vote_graph& graph) : graph_(&graph) {}

  /// The schedule that runs in place of this one.
  template <std::copy_constructible Schedule>
  static Schedule fit(const Schedule& order) {
    return order;
  }

  /// The sum of a count over the whole graph.
  static std::uint64_t total(std::uint64_t count) { return count; }

  static double real_total(double part) { return part; }

  /// The greatest of a value that is not negative, over the whole graph.
  static double real_max(double part) { return part; }

  /// Replaces each part by its sum over the whole graph.
  static void total_each(std::span<double> /*parts*/) {}

  /// For each label that a vertex here has, the sum of `term(v)` over all vertices with that label.
  template <callable<vertex_id> Term>
  [[nodiscard]] buffer<double> total_by_label(std::span<const label_id> labels, Term term) const {
    buffer<double> sums(graph_->vertex_count(), 0);
    for (vertex_id v = 0; v < sums.size(); ++v) {
      sums[labels[v]] += term(v);
    }
    return sums;
  }

  /// Extends the values of the vertices by those of the ghosts.
  template <plain_data Value>
  static void share(buffer<Value>& /*values*/) {}

  /// Brings the ghosts of the `changed` vertices up to date. Returns the ghosts here that changed.
  template <plain_data Value>
  static buffer<vertex_id> share_some(buffer<Value>& /*values*/,
                                      std::span<const vertex_id> /*changed*/) {
    return {};
  }

  /// Greater for a label that began at a lower vertex, or has a lower initial value.
  static label_id lowness(label_id label) { return ~label; }

  [[nodiscard]] buffer<double> degrees(const team& threads) const {
    return threads.map<double>(graph_->vertex_count(),
                               [&](std::size_t v) { return graph_->degree(v); });
  }

  [[nodiscard]] double modularity(std::span<const label_id> labels, const team& threads) const {
    return modularity_of(graph_->voters(), !graph_->symmetric(), labels, 1, threads);
  }

  static bool has_initial_labels(const run_state& run) { return !run.initial_values.empty(); }

  static class_table classes(const run_state& run) {
    return {.labels = run.threads.identity(run.initial_values.size()), .of = run.labels};
  }

  static buffer<std::uint8_t> label_unreached(run_state& run,
                                              std::span<const label_id> groups = {}) {
    return label_the_unreached(run, groups);
  }

  void flood(run_state& run) const { flood_the_unreached(graph_->listeners(), run); }

 private:
  const vote_graph* graph_;
};

inline one_machine scope_of(const vote_graph& graph) { return one_machine(graph); }

}  // namespace labelprop::detail
