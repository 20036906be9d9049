// The communities that each vertex has more edges to than chance would give it.
//
// A neighbor that is in a community explains the edge to it. A vertex starts in its own community,
// and takes on the one that its unexplained edges speak for most, and so on. In the next pass its
// neighbors see all its communities, which finds those whose members are mostly shared.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "engine/rounds/run_state.hpp"
#include "engine/rounds/vote_graph.hpp"

namespace labelprop::detail {

/// Row `v` has the communities of `v`, its own first, each with the votes that it explains. The
/// graph must be simple.
rows find_memberships(const vote_graph& graph, const buffer<label_id>& labels, std::size_t count,
                      std::span<const std::uint8_t> fixed, const team& threads);

}  // namespace labelprop::detail
