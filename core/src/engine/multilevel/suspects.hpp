#pragma once

#include <cstdint>
#include <span>

#include "engine/multilevel/level.hpp"

namespace labelprop::detail {

/// For each of the first groups, which are the vertices of `coarse`, whether its community may be a
/// lump of several plain groups. This only spares the other communities the searches of
/// `divide_lumps`.
///
/// A suspect has less than half of the volume, and is far from a tree. It is a whole component, or
/// enough of its groups have evidence and look plain. See `lump_tuning`.
buffer<std::uint8_t> find_suspects(const level& coarse, std::span<const label_id> communities,
                                   const run_state& run);

}  // namespace labelprop::detail
