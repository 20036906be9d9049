// The stages that break communities into parts, to correct what moves of single vertices cannot.
#pragma once

#include "engine/multilevel/search.hpp"

namespace labelprop::detail {

/// Lets the parts of the communities merge anew. Where groups are sparse, an early label takes in
/// bits of several, and ties them to each other. Elsewhere two groups seldom get one label, so it
/// is worth the time only on a small graph. `quality` is that of the `labels`.
buffer<label_id> recluster_sparse_communities(const level& graph, buffer<label_id> labels,
                                              findings& noted, const move_settings& settings,
                                              run_state& run);

/// Lets the parts of the communities move between them, then parts made of parts, and so on, with
/// refinement on the way back down. Parts form by `forming`, and move by `moving`. On one machine.
buffer<label_id> recluster(const level& graph, buffer<label_id> communities,
                           const move_settings& forming, const move_settings& moving,
                           run_state& run);

/// The settings by which the parts of a cycle form.
move_settings forming_parts(const level& graph, double resolution, const run_state& run);

/// A `recluster` for each cycle of the plan after the first. On ranks there is none.
buffer<label_id> run_cycles(const level& graph, buffer<label_id> labels, const search_plan& plan,
                            run_state& run);

}  // namespace labelprop::detail
