// A second search, for groups so weak that greedy moves stick in random structure. Vertices draw
// their labels at a temperature at which that structure dissolves, and true groups do not (Zhang
// and Moore 2014).
#pragma once

#include <optional>

#include "engine/multilevel/search.hpp"

namespace labelprop::detail {

/// The best communities that sampling finds from these, whose `quality` is given. Returns nothing
/// if they are not weak, or if sampling has no prospect.
std::optional<buffer<label_id>> sample_weak_groups(const level& graph,
                                                   const buffer<label_id>& labels,
                                                   const level_quality& quality,
                                                   const search_plan& plan, run_state& run);

}  // namespace labelprop::detail
