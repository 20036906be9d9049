#pragma once

#include <labelprop/communities/partition.hpp>
#include <labelprop/config.hpp>
#include <labelprop/engine/run_state.hpp>
#include <labelprop/graph/adjacency.hpp>
#include <labelprop/graph/csr_graph.hpp>
#include <labelprop/options.hpp>
#include <labelprop/support/text.hpp>
#include <labelprop/variants/any_variant.hpp>
#include <labelprop/variants/list.hpp>
#include <labelprop/variants/parameter.hpp>

#include <cstddef>
#include <vector>

namespace labelprop {
namespace detail {

/// What only the project's own code asks of a run.
struct probes {
  std::vector<buffer<label_id>>* stages = nullptr;  ///< As in `run_state`.
  instruction_set instructions = best_instruction_set();
};

template <variant_choice Variant>
partition run_variant(const csr_graph& graph, const Variant& variant, const options& settings,
                      const inputs& given, const probes& asked);

/// The one way into the engine, for the core's own function and for the adapters.
template <variant_choice Variant>
partition find_communities(const csr_graph& graph, const Variant& variant, const options& settings,
                           const inputs& given, const probes& asked = {}) {
  return run_variant(graph, for_engine(variant), settings, given, asked);
}

}  // namespace detail

/// Finds communities, and resizes `communities` to hold that of each vertex. They are numbered
/// `0..k-1` by first appearance, unless `settings.keep_labels` says otherwise.
///
/// Costs O(n + m) a round. A graph other than a csr_graph is first copied to one.
///
/// Throws std::invalid_argument, std::length_error, std::bad_alloc or whatever the graph or the
/// observer throws, and then leaves `communities` untouched.
template <adjacency Graph, detail::integer Community, variant_choice Variant = default_variant>
summary label_propagation(const Graph& graph, std::vector<Community>& communities,
                          const Variant& variant = {}, const options& settings = {},
                          const inputs& given = {}) {
  const detail::partition found =
      detail::find_communities(detail::as_csr(graph, settings.threads, detail::signs_for(variant)),
                               variant, settings, given);
  found.check_fits<Community>();
  communities.reserve(found.size());  // So that nothing can fail once an output is written.
  found.copy_confidence(given);
  found.copy_to(communities);
  return found.summary();
}

}  // namespace labelprop

#ifndef LABELPROP_COMPILED
#include <labelprop/communities/numbering.hpp>
#include <labelprop/engine/start.hpp>
#include <labelprop/engine/vote_graph.hpp>
#include <labelprop/variants/run.hpp>

namespace labelprop::detail {

template <variant_choice Variant>
partition run_variant(const csr_graph& graph, const Variant& variant, const options& settings,
                      const inputs& given, const probes& asked) {
  if constexpr (propagation_variant<Variant>) {
    check_parameters(variant);
    run_state run = start_run(rows_of(graph), settings, given);
    run.stages = asked.stages;
    run.instructions = asked.instructions;
    vote_graph votes(graph, settings.mode, run.threads);
    find_labels(votes, variant, given, run);
    return finish_run(run);
  } else {
    return variant.visit(
        [&](const auto& chosen) { return run_variant(graph, chosen, settings, given, asked); });
  }
}

}  // namespace labelprop::detail
#endif
