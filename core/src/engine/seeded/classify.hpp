// Puts each vertex that a seed reaches into the class of a seed.
#pragma once

#include <labelprop/variants/list.hpp>

#include "engine/multilevel/level.hpp"

namespace labelprop::detail {

/// The seeds are the vertices with a label. One that no seed reaches stays without. Returns whether
/// the scores have settled.
bool classify(const level& graph, const diffusion& plan, run_state& run);

}  // namespace labelprop::detail
