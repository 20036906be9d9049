// The V-cycle: vertices form groups, the groups merge on ever coarser levels, and on the way back
// down the vertices of each level move once more.
//
// Where `quality` is not null, it gets that of the communities on the coarsest level.
#pragma once

#include "engine/multilevel/move_settings.hpp"
#include "engine/multilevel/quality.hpp"

namespace labelprop::detail {

/// Local moving with noise. Vertices that share a label in `start` begin together.
buffer<label_id> form_groups(const level& graph, buffer<label_id> start, double resolution,
                             run_state& run);

/// The vertices of a contracted level start alone, and merge, level after level.
buffer<label_id> merge_groups(const level& graph, const move_settings& settings, run_state& run,
                              level_quality* quality = nullptr);

/// Contracts the vertices of each label, and lets these groups merge.
labels_with_margins coarsen(const level& graph, buffer<label_id> labels,
                            const move_settings& settings, run_state& run,
                            level_quality* quality = nullptr);

/// Lets the vertices move once more, after their groups have.
buffer<label_id> refine(const level& graph, labels_with_margins start,
                        const move_settings& settings, run_state& run);

buffer<label_id> coarsen_and_refine(const level& graph, buffer<label_id> labels,
                                    const move_settings& settings, run_state& run,
                                    level_quality* quality = nullptr);

/// `form_groups`, and then `coarsen_and_refine`.
buffer<label_id> v_cycle(const level& graph, buffer<label_id> start, const move_settings& settings,
                         run_state& run);

}  // namespace labelprop::detail
