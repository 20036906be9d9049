// The penalty and the guard compare the edges between groups with chance in the whole graph. In a
// small component, or in a region that hangs by a few edges, any two groups have far more than
// that, and so they merge into a lump.
//
// A lump shows its groups when it is searched as a graph by itself. So does any community, but the
// borders in a cloud or in a random group move with the seed. Only borders that stay are real.
#pragma once

#include <cstdint>
#include <span>

#include "engine/multilevel/search.hpp"

namespace labelprop::detail {

/// Divides each community that is mostly `in_suspect` into its plain groups, if it has any: parts
/// with evidence within it, on which two searches agree. The parts are then treated likewise.
/// `in_suspect` may be empty. On ranks the communities must be as `level::pieces` returns them.
clustering divide_lumps(const level& graph, clustering communities,
                        std::span<const std::uint8_t> in_suspect, const search_plan& plan,
                        run_state& run);

}  // namespace labelprop::detail
