// Searches inside communities. These use it, and differ in what they do with the parts:
//
//   recluster_sparse_communities  merges the parts anew, across the old borders
//   recluster                     moves the parts between the communities
//   split_off_parts               lets a part leave if it has few edges to the rest
//   counted_search                merges the parts of each community until a count is met
//   evident_parts                 keeps the parts that have evidence, for overlap
//   divide_the_large              keeps all parts, for a hierarchy
#pragma once

#include <concepts>
#include <optional>
#include <span>

#include "engine/multilevel/search.hpp"

namespace labelprop::detail {

/// The level with its vertices and volumes, but without the edges between communities.
level within(const level& graph, std::span<const label_id> communities, const team& threads);

/// Finds parts that each lie within one community. Unless it says otherwise, a search keeps the
/// volumes and the penalties of the whole graph.
class subdivision {
 public:
  /// Without `communities`, the whole graph is one. Both arguments must outlive the object.
  subdivision(const level& graph, std::span<const label_id> communities, const team& threads);

  /// The level without the edges between communities.
  [[nodiscard]] const level& inside() const { return inside_ ? *inside_ : *graph_; }

  /// Small connected parts, by local moving alone. Vertices that are fixed to one label stay
  /// together.
  [[nodiscard]] clustering by_local_moving(const move_settings& settings, run_state& run) const;

  /// Connected parts, by all stages of the plan. No vertex counts as fixed.
  [[nodiscard]] clustering by_search(const search_plan& plan, run_state& run) const;

  /// Parts by one V-cycle, in which each community has the volumes and the modularity of a graph by
  /// itself. `inside()` has those volumes afterwards. For a symmetric level on one machine.
  [[nodiscard]] clustering by_own_modularity(double resolution, run_state& run);

  struct contracted_parts {
    level coarse;                  ///< Of `inside()`, with a vertex for each part.
    buffer<label_id> communities;  ///< That of each part, under new numbers.
  };

  [[nodiscard]] contracted_parts contract(const clustering& parts, const team& threads) const;

 private:
  const level* graph_;
  std::span<const label_id> communities_;
  std::optional<level> inside_;
};

/// The rows of one community as a graph by itself, for a search that should cost only its size.
/// `votes_at(v, add)` calls `add(place, vote)` for each voter of `v` among the `members`.
template <std::invocable<vertex_id, void (*)(vertex_id, double)> VotesAt>
rows induced_rows(std::span<const vertex_id> members, bool weighted, VotesAt votes_at) {
  rows arcs;
  arcs.offsets.push_back(0);
  for (const vertex_id v : members) {
    votes_at(v, [&](vertex_id place, double vote) {
      arcs.targets.push_back(place);
      if (weighted) {
        arcs.weights.push_back(vote);
      }
    });
    arcs.offsets.push_back(arcs.targets.size());
  }
  return arcs;
}

}  // namespace labelprop::detail
