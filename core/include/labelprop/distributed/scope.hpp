// The engine's questions about the whole graph, answered by all ranks together.
#pragma once

#include <labelprop/distributed/flood.hpp>
#include <labelprop/distributed/modularity.hpp>
#include <labelprop/distributed/rounds.hpp>
#include <labelprop/distributed/vote_part.hpp>
#include <labelprop/engine/scope.hpp>
#include <labelprop/schedules/random_order.hpp>
#include <labelprop/schedules/synchronous.hpp>
#include <labelprop/support/buffer.hpp>
#include <labelprop/variants/plurality_vote.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <stdexcept>
#include <utility>
#include <variant>
#include <vector>

namespace labelprop::detail {

template <update_rule Rule>
struct chosen_across {
  std::variant<random_across<Rule>, synchronous_across<Rule>> order;

  void run_round(propagation<Rule>& state) {
    std::visit([&](auto& chosen) { chosen.run_round(state); }, order);
  }
};

/// The members are those of `one_machine`.
class all_ranks {
 public:
  explicit all_ranks(const vote_part& graph) : graph_(&graph) {}

  template <update_rule Rule>
  [[nodiscard]] random_across<Rule> fit(const random_order<Rule>& /*order*/) const {
    return random_across<Rule>(*graph_);
  }

  template <update_rule Rule>
  [[nodiscard]] synchronous_across<Rule> fit(const synchronous<Rule>& order) const {
    return {*graph_, order};
  }

  template <update_rule Rule>
  [[nodiscard]] chosen_across<Rule> fit(const chosen_order<Rule>& order) const {
    if (order.chosen() == schedule::active_list) {
      throw std::invalid_argument(
          "The schedule active-list visits one vertex at a time, so it does not run on a "
          "distributed graph.");
    }
    if (order.chosen() == schedule::random) {
      return {random_across<Rule>(*graph_)};
    }
    return {fit(synchronous<Rule>(true))};
  }

  [[nodiscard]] std::uint64_t total(std::uint64_t count) const { return graph_->all().sum(count); }
  [[nodiscard]] double real_total(double part) const { return graph_->all().real_sum(part); }
  [[nodiscard]] global_id lowness(label_id label) const { return ~graph_->names()(label); }

  [[nodiscard]] buffer<double> degrees(const team& threads) const {
    buffer<double> own = one_machine(*graph_).degrees(threads);
    graph_->part().share(own);
    return own;
  }

  [[nodiscard]] double modularity(std::span<const label_id> labels, const team& threads) const {
    buffer<global_id> names(graph_->vertex_count());
    threads.for_each(names.size(), [&](std::size_t v) {
      names[v] = labels[v] == no_label ? ~global_id{0} : graph_->names()(labels[v]);
    });
    return modularity_across(graph_->part(), std::move(names), 1, threads);
  }

  static bool has_initial_labels(const run_state& run) { return run.greatest_value != nameless; }

  [[nodiscard]] buffer<std::uint8_t> label_unreached(run_state& run) const {
    if (!has_initial_labels(run) ||
        !graph_->all().any(std::ranges::find(run.labels, no_label) != run.labels.end())) {
      return {};
    }
    buffer<std::uint8_t> reached(run.labels.size(), 0);
    for (vertex_id v = 0; v < reached.size(); ++v) {
      reached[v] = run.labels[v] != no_label ? 1 : 0;
      run.labels[v] = run.labels[v] != no_label ? run.labels[v] : v;
    }
    reached.resize(graph_->vertex_count());
    return reached;
  }

  void flood(run_state& run) const { flood_across(*graph_, run); }

 private:
  const vote_part* graph_;
};

inline all_ranks scope_of(const vote_part& graph) { return all_ranks(graph); }

}  // namespace labelprop::detail
