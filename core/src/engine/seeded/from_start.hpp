// What `balanced`, `multilevel` and `diffusion` make of the labels that the caller knows.
#pragma once

#include <labelprop/variants/list.hpp>

#include "engine/limits/size_limits.hpp"
#include "engine/multilevel/search.hpp"

namespace labelprop::detail {

/// As `classify_all`, for a run that ends there. It reports the round limit if the scores had too
/// few rounds.
void classify_to_the_end(const level& graph, const diffusion& variant, const search_plan& plan,
                         run_state& run);

/// Chooses by what the caller knows, and returns whether that was a restart:
///
///   no labels                 searches
///   only fixed labels         classifies the other vertices
///   any other labels          gives the vertices without one that of their neighbors or a new
///                             one, and revises the communities. If none is worth keeping,
///                             it searches.
///
/// Labels spread on `spreading`, which may have directions where `graph` has none.
bool detect_from_start(const level& graph, const level& spreading, const search_plan& plan,
                       const size_limits& limits, run_state& run);

}  // namespace labelprop::detail
