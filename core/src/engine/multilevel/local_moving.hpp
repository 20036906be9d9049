// Local moving: rounds in which each vertex of a level takes its best label.
#pragma once

#include <cstdint>
#include <span>

#include "engine/multilevel/label_sums.hpp"
#include "engine/multilevel/move_settings.hpp"

namespace labelprop::detail {

/// As `are_hubs`. The degree of a vertex is its votes, counted in mean ones.
bool has_hubs(const level& graph, const run_state& run);

/// The settings for vertices that start alone: with noise, and a coarse tolerance.
move_settings from_singletons(double resolution, const run_state& run, pace its_pace = pace::rough);

/// Moves vertices between the given labels until few move. Returns the number of moves.
std::uint64_t move_vertices(const level& graph, const move_settings& settings,
                            std::span<label_id> labels, run_state& run);

/// The same with sums that several calls on one level may share.
std::uint64_t move_vertices(const level& graph, const move_settings& settings,
                            std::span<label_id> labels, label_sums& sums, run_state& run);

}  // namespace labelprop::detail
