#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>

#include "engine/distributed/graph_part.hpp"
#include "engine/distributed/label_names.hpp"

namespace labelprop::detail {

/// The scope of one rank's part of a graph: the ranks answer its questions together.
class all_ranks final : public distributed_scope {
 public:
  explicit all_ranks(const graph_part& part) : part_(&part), names_(part.ids) {}

  [[nodiscard]] const graph_part& part() const { return *part_; }
  [[nodiscard]] ranks& all() const { return *part_->all; }
  [[nodiscard]] label_names& names() const { return names_; }

  /// The part's rows in this scope. Without a `range`, the weights stay in their unit.
  [[nodiscard]] vote_graph votes(std::optional<weight_range> range, const team& threads) const;

  /// Gives the ghosts the labels of their originals, or `no_label`.
  void share_labels(buffer<label_id>& labels) const;

  [[nodiscard]] std::uint64_t total(std::uint64_t count) const override { return all().sum(count); }
  [[nodiscard]] double real_total(double part) const override { return all().real_sum(part); }
  [[nodiscard]] double real_max(double part) const override { return all().real_max(part); }
  void total_each(std::span<double> parts) const override;
  void total_of_labels(std::span<const label_id> labels, buffer<double>& sums) const override;
  void exact_total_of_labels(std::span<const label_id> labels,
                             buffer<std::uint64_t>& sums) const override;

  void copy_to_ghosts(raw_array values) const override { part_->copy_to_ghosts(values); }
  [[nodiscard]] buffer<vertex_id> share_changed(raw_array values,
                                                std::span<const vertex_id> changed) const override;
  void add_up_ghosts(buffer<double>& values) const override;

  [[nodiscard]] std::size_t label_count(const vote_graph& /*graph*/) const override {
    return names_.size();
  }
  [[nodiscard]] std::uint64_t tie_rank(label_id label) const override { return ~names_(label); }

  [[nodiscard]] double modularity(const vote_graph& graph, std::span<const label_id> labels,
                                  const team& threads) const override;
  [[nodiscard]] buffer<double> leaving_weights(const vote_graph& /*graph*/,
                                               const team& /*threads*/) const override {
    return part_->leaving;
  }
  [[nodiscard]] clustering pieces(const vote_graph& graph, std::span<const label_id> labels,
                                  std::span<const std::uint8_t> fixed,
                                  const team& threads) const override;
  void adopt(clustering found, run_state& run) const override;

  /// The run's `initial_values` stay empty, since the labels' names are those values.
  [[nodiscard]] bool has_initial_labels(const run_state& run) const override {
    return run.greatest_value != nameless;
  }
  /// Every rank gets all classes.
  [[nodiscard]] class_table classes(const run_state& run) const override;
  buffer<std::uint8_t> label_unreached(run_state& run,
                                       std::span<const label_id> groups) const override;
  void flood(const vote_graph& graph, run_state& run) const override;

  [[nodiscard]] std::uint64_t own_key(std::uint64_t round_key) const override;
  [[nodiscard]] std::size_t rank_count() const override { return all().size(); }
  [[nodiscard]] buffer<state_change> exchange(std::span<const state_change> changes,
                                              bool with_extra) const override;
  [[nodiscard]] buffer<vertex_id> notify_owners(std::span<const vertex_id> ghosts) const override;
  [[nodiscard]] std::unique_ptr<contraction> contract(const level& fine, buffer<label_id> labels,
                                                      const team& threads) const override;
  void gather_communities(const level& graph, clustering& communities,
                          std::span<const std::uint8_t> is_chosen,
                          callback<const level&, clustering&> divide,
                          const team& threads) const override;

 private:
  const graph_part* part_;
  mutable label_names names_;  // It grows as labels arrive, and no label ever changes its name.
};

}  // namespace labelprop::detail
