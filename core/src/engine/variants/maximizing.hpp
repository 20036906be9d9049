// The objectives of `multilevel` and `correlation`, as levels and plans for the search.
#pragma once

#include <labelprop/variants/any_variant.hpp>

#include <optional>

#include "engine/multilevel/search.hpp"

namespace labelprop::detail {

/// A first level with the vertex weights of a variant's objective, and the plan that maximizes it.
struct maximization {
  level finest;
  search_plan plan;
};

/// The graph must outlive the result. On one machine, its mode makes no difference.
maximization maximization_of(const vote_graph& graph, const multilevel& variant,
                             const run_state& run);
maximization maximization_of(const vote_graph& graph, const correlation& variant,
                             const run_state& run);

/// Nothing for any other variant.
std::optional<maximization> maximization_of(const vote_graph& graph, const any_variant& variant,
                                            const run_state& run);

}  // namespace labelprop::detail
