// From the labels that a run starts with to those that it ends with, on one machine or on ranks.
#pragma once

#include <vector>

#include "engine/rounds/vote_graph.hpp"
#include "engine/variants/partition.hpp"

namespace labelprop::detail {

/// Whether the variant spreads scores from known labels, and not the labels themselves.
bool classifies(const any_variant& variant);

/// The steps around a variant's own `detect`.
void find_labels(vote_graph& graph, const any_variant& variant, const inputs& given,
                 run_state& run);

/// What only the library's own functions and its tests ask of a run.
struct run_hooks {
  std::vector<buffer<label_id>>* stages = nullptr;  ///< As in `run_state`.
  instruction_set instructions = best_instruction_set();
  const search_tuning* tuning = &default_tuning();
  shared_graph* shared = nullptr;
};

partition find_partition(const csr_graph& graph, const any_variant& variant,
                         const options& settings, const inputs& given, const run_hooks& asked = {});

}  // namespace labelprop::detail
