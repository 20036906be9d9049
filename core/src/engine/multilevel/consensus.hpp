// The communities that several runs agree on. Each edge is weighed by the share of the runs that
// have both its ends in one community, and the search runs once more (after Poulin and Théberge
// 2019). It starts from the groups that no run divides.
#pragma once

#include "engine/multilevel/search.hpp"
#include "engine/rounds/ensemble.hpp"

namespace labelprop::detail {

/// A level whose arcs are weighed by the runs, and the plan that suits it.
struct agreed_level {
  level graph;
  search_plan plan;
};

/// The volumes stay as they are, and so does each group's evidence. The resolution falls at least
/// as far as the sum of the votes does. `graph` must outlive the result.
agreed_level weigh_by_agreement(const level& graph, const ensemble& runs, search_plan plan,
                                const team& threads);

/// Connected communities, within the level's `max_size` if those of the runs are. Requires a level
/// that has its `sizes`.
clustering consensus_of(const level& graph, const ensemble& runs, const search_plan& plan,
                        run_state& run);

}  // namespace labelprop::detail
