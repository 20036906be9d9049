// The search of `balanced`, `multilevel` and `correlation`. search.cpp lists its stages.
#pragma once

#include <labelprop/variants/list.hpp>

#include <cstdint>
#include <optional>

#include "engine/multilevel/v_cycle.hpp"

namespace labelprop::detail {

/// The number of cycles that asks for them until nothing changes.
inline constexpr std::int64_t until_stable = -1;

/// What differs between the variants, and between the uses of the search.
struct search_plan {
  double resolution = 1;
  std::optional<merge_guard> guard = {};
  bool has_second_stage = false;
  std::int64_t sweeps = 0;  ///< The most sweeps of sampling in the second stage.
  std::int64_t cycles = 1;  ///< On ranks there is only one.
  std::int64_t tries =
      1;  ///< The best of so many searches by the objective is kept. On one machine.

  /// The settings for merging groups, and for refinement.
  [[nodiscard]] move_settings merging() const {
    return {.resolution = resolution, .guard = guard, .unites_pieces = guard.has_value()};
  }
};

search_plan plan_of(const balanced& variant, const search_tuning& tuning);

/// Returns connected communities, from vertices that start alone. None may be fixed.
clustering search(const level& graph, const search_plan& plan, run_state& run);

/// The same as if no vertex were fixed.
clustering search_without_labels(level graph, const search_plan& plan, run_state& run);

/// The stages from 4 on, for the labels of a V-cycle. If that has `noted` nothing, no lump is
/// divided, and the plan must not have a second stage.
clustering finish_search(const level& graph, buffer<label_id> labels, findings noted,
                         const search_plan& plan, run_state& run);

}  // namespace labelprop::detail
