// The V-cycle: vertices form groups, the groups merge on ever coarser levels, and on the way back
// down the vertices of each level move once more.
#pragma once

#include <cstdint>

#include "engine/multilevel/contraction.hpp"
#include "engine/multilevel/move_settings.hpp"
#include "engine/multilevel/quality.hpp"

namespace labelprop::detail {

/// What a V-cycle notes for the later stages, if it is given one of these.
struct findings {
  level_quality quality = {};            ///< That of the communities on the coarsest level.
  buffer<std::uint8_t> in_suspect = {};  ///< For each vertex, as from `find_suspects`.
};

/// Local moving with noise. Vertices that share a label in `start` begin together.
buffer<label_id> form_groups(const level& graph, buffer<label_id> start, double resolution,
                             run_state& run);

/// The vertices of a contracted level start alone, and merge, level after level.
buffer<label_id> merge_groups(const level& graph, const move_settings& settings, run_state& run,
                              findings* noted = nullptr);

/// Lets the groups merge that `above` has contracted, and gives the vertices their labels.
labels_with_margins coarsen(const level& graph, const contraction& above,
                            const move_settings& settings, run_state& run,
                            findings* noted = nullptr);

/// Contracts the vertices of each label, and lets these groups merge.
labels_with_margins coarsen(const level& graph, buffer<label_id> labels,
                            const move_settings& settings, run_state& run,
                            findings* noted = nullptr);

/// Lets the vertices move once more, after their groups have.
buffer<label_id> refine(const level& graph, labels_with_margins start,
                        const move_settings& settings, run_state& run);

buffer<label_id> coarsen_and_refine(const level& graph, buffer<label_id> labels,
                                    const move_settings& settings, run_state& run,
                                    findings* noted = nullptr);

/// `form_groups`, and then `coarsen_and_refine`.
buffer<label_id> v_cycle(const level& graph, buffer<label_id> start, const move_settings& settings,
                         run_state& run, findings* noted = nullptr);

}  // namespace labelprop::detail
