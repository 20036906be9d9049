// The engine's questions about the whole graph, answered by all ranks together.
#pragma once

#include <labelprop/engine/distributed/flood.hpp>
#include <labelprop/engine/distributed/modularity.hpp>
#include <labelprop/engine/distributed/rounds.hpp>
#include <labelprop/engine/variants/plurality_vote.hpp>

#include <variant>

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
      reject(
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
  [[nodiscard]] double real_max(double part) const { return graph_->all().real_max(part); }
  [[nodiscard]] global_id lowness(label_id label) const { return ~graph_->names()(label); }

  void total_each(std::span<double> parts) const {
    const buffer<double> all = graph_->all().gather(buffer<double>(parts.begin(), parts.end()));
    std::ranges::fill(parts, 0);
    for (std::size_t i = 0; i < all.size(); ++i) {
      parts[i % parts.size()] += all[i];
    }
  }

  template <callable<vertex_id> Term>
  [[nodiscard]] buffer<double> total_by_label(std::span<const label_id> labels, Term term) const {
    pool<double, std::plus<>> totals(graph_->names().size());
    for (vertex_id v = 0; v < graph_->vertex_count(); ++v) {
      totals.offer(labels[v], term(v));
    }
    totals.settle(graph_->all(), std::cref(graph_->names()));
    buffer<double> sums(graph_->names().size());
    for (std::size_t label = 0; label < sums.size(); ++label) {
      sums[label] = totals.has(label) ? totals[label] : 0;
    }
    return sums;
  }

  template <plain_data Value>
  void share(buffer<Value>& values) const {
    graph_->part().share(values);
  }

  template <plain_data Value>
  buffer<vertex_id> share_some(buffer<Value>& values, std::span<const vertex_id> changed) const {
    messages<placed<Value>> out(graph_->all().size());
    for (const vertex_id v : changed) {
      if (v < graph_->vertex_count()) {
        graph_->part().post_to_copies(out, v, values[v]);
      }
    }
    buffer<vertex_id> ghosts;
    graph_->part().deliver(out, [&](vertex_id ghost, Value value) {
      values[ghost] = value;
      ghosts.push_back(ghost);
    });
    return ghosts;
  }

  [[nodiscard]] buffer<double> degrees(const team& threads) const {
    buffer<double> own = one_machine(*graph_).degrees(threads);
    graph_->part().share(own);
    return own;
  }

  [[nodiscard]] double modularity(std::span<const label_id> labels, const team& threads) const {
    buffer<global_id> names = threads.map<global_id>(graph_->vertex_count(), [&](std::size_t v) {
      return labels[v] == no_label ? ~global_id{0} : graph_->names()(labels[v]);
    });
    return modularity_across(graph_->part(), std::move(names), 1, threads);
  }

  static bool has_initial_labels(const run_state& run) { return run.greatest_value != nameless; }

  /// Every rank gets all classes.
  [[nodiscard]] class_table classes(const run_state& run) const {
    label_names& names = graph_->names();
    const buffer<std::int64_t> known =
        run.threads.map<std::int64_t>(run.labels.size(), [&](std::size_t v) {
          return run.labels[v] == no_label ? nameless
                                           : static_cast<std::int64_t>(names(run.labels[v]));
        });
    const buffer<std::int64_t> values = distinct(
        graph_->all().gather(distinct_labels(std::span(known).first(graph_->vertex_count()))));
    class_table table{.labels = {}, .of = ranks_among(values, known, run.threads)};
    for (const std::int64_t value : values) {
      table.labels.push_back(names.add(static_cast<global_id>(value)));
    }
    return table;
  }

  buffer<std::uint8_t> label_unreached(run_state& run,
                                       std::span<const label_id> groups = {}) const {
    if (!has_initial_labels(run) ||
        !graph_->all().any(std::ranges::find(run.labels, no_label) != run.labels.end())) {
      return {};
    }
    buffer<std::uint8_t> reached(run.labels.size(), 0);
    for (vertex_id v = 0; v < reached.size(); ++v) {
      reached[v] = run.labels[v] != no_label ? 1 : 0;
      if (run.labels[v] == no_label) {
        run.labels[v] = groups.empty() ? v : groups[v];
      }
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
