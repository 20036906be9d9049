// Searches inside all communities at once, with the volumes and the penalties of the whole graph.
// separate_search.hpp takes each as a graph by itself. These use it, and differ in what they do
// with the parts:
//
//   recluster_sparse_communities  merges the parts anew, across the old borders
//   recluster                     moves the parts between the communities
//   split_off_parts               lets a part leave if it has few edges to the rest
//   counted_search                merges the parts of each community until a count is met
#pragma once

#include <optional>
#include <span>

#include "engine/multilevel/search.hpp"

namespace labelprop::detail {

/// The level with its vertices and volumes, but without the edges between communities.
level within(const level& graph, std::span<const label_id> communities, const team& threads);

/// Finds parts that each lie within one community.
class subdivision {
 public:
  /// Without `communities`, the whole graph is one. Both arguments must outlive the object.
  subdivision(const level& graph, std::span<const label_id> communities, const team& threads);

  /// The level without the edges between communities.
  [[nodiscard]] const level& inside() const { return inside_ ? *inside_ : *graph_; }

  /// Small connected parts, by local moving alone. Vertices that are fixed to one label stay
  /// together.
  [[nodiscard]] clustering by_local_moving(const move_settings& settings, run_state& run) const;

  /// Connected parts, by a plan without a second stage. No vertex counts as fixed. Lumps stay
  /// whole, but are `noted`.
  [[nodiscard]] clustering by_search(const search_plan& plan, run_state& run,
                                     findings* noted) const;

 private:
  const level* graph_;
  std::span<const label_id> communities_;
  std::optional<level> inside_;
};

}  // namespace labelprop::detail
