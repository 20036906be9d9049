// The degree to which each vertex belongs to each community.
#pragma once

#include <labelprop/analysis/overlap.hpp>

#include <cstdint>
#include <vector>

#include "engine/rounds/ensemble.hpp"

namespace labelprop::detail {

/// The shares of each vertex, from the labels of the `runs`.
std::vector<std::vector<community_share>> share_out(const vote_graph& votes, const ensemble& runs,
                                                    const std::vector<std::int64_t>& names,
                                                    const overlap_options& wanted,
                                                    const inputs& given, const team& threads);

}  // namespace labelprop::detail
