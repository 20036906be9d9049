#include "engine/variants/maximizing.hpp"

#include <algorithm>
#include <cstdint>
#include <memory>
#include <optional>
#include <utility>

#include "engine/multilevel/finest.hpp"
#include "engine/multilevel/vertex_weights.hpp"

namespace labelprop::detail {
namespace {

/// `correlation` takes as many cycles as fit into `small_graph_arcs`, up to this.
constexpr double max_correlation_cycles = 8;

/// A search of so few arcs takes about a millisecond. A graph gets as many tries as fit into them,
/// up to `max_tries`. It has few communities, so its luck does not even out.
constexpr double tiny_graph_arcs = 8000;
constexpr double max_tries = 4;

/// `cycles` is the variant's parameter, in which 0 stands for the `usual` number.
maximization with_plan(level finest, double resolution, std::int64_t cycles, double usual) {
  const double size = std::max(finest.whole.arcs, static_cast<double>(finest.size()));
  const double tries = finest.scope().distributed() != nullptr
                           ? 1
                           : std::clamp(tiny_graph_arcs / (1 + size), 1.0, max_tries);
  return {std::move(finest),
          {.resolution = std::min(resolution, max_resolution),
           .cycles = cycles != 0 ? cycles : static_cast<std::int64_t>(usual),
           .tries = static_cast<std::int64_t>(tries)}};
}

/// The first level, with each edge as a vote at both of its ends. Ranks keep their mode.
level finest_both_ways(const vote_graph& graph, loops treatment, const run_state& run) {
  if (graph.symmetric() || graph.scope().distributed() != nullptr) {
    return finest_level(graph, treatment, run);
  }
  const auto both = std::make_shared<const vote_graph>(graph.source(), mode::all, run.threads);
  level finest = finest_level(*both, treatment, run);
  finest.graph = finest.graph.get() == both.get() ? both : finest.graph;
  return finest;
}

}  // namespace

maximization maximization_of(const vote_graph& graph, const multilevel& variant,
                             const run_state& run) {
  level finest = finest_both_ways(graph, loops::counted, run);
  const graph_scope& all = graph.scope();
  if (all.total(run.vertex_weights.size()) > 0) {
    set_weights(finest, {run.vertex_weights, run.vertex_in_weights}, 1, run.threads);
  } else if (const buffer<double> leaving = all.leaving_weights(graph, run.threads);
             all.total(leaving.size()) > 0) {
    set_directed_weights(finest, leaving, run.threads);
  }
  // On a large graph, the luck of a single cycle evens out over its many communities.
  const double size = finest.whole.arcs / small_graph_arcs;
  return with_plan(std::move(finest), variant.resolution, variant.cycles,
                   1 + (size < 4 ? 1 : 0) + (size < 1 ? 1 : 0));
}

maximization maximization_of(const vote_graph& graph, const correlation& variant,
                             const run_state& run) {
  const csr_graph& source = graph.source();
  level finest = &signed_rows_of(source) != &rows_of(source)
                     ? finest_signed_level(source, run)
                     : finest_both_ways(graph, loops::ignored, run);
  const buffer<double> ones(run.vertex_weights.empty() ? finest.size() : 0, 1);
  const double resolution = set_weights(
      finest,
      ones.empty() ? weight_lists{run.vertex_weights, run.vertex_in_weights} : weight_lists{ones},
      variant.resolution, run.threads);
  const double usual =
      std::clamp(small_graph_arcs / (1 + finest.whole.arcs), 1.0, max_correlation_cycles);
  // The cycles of `correlation` come after the first V-cycle, which those of a plan include.
  return with_plan(std::move(finest), resolution, variant.cycles + (variant.cycles > 0 ? 1 : 0),
                   1 + usual);
}

std::optional<maximization> maximization_of(const vote_graph& graph, const any_variant& variant,
                                            const run_state& run) {
  if (const auto* const chosen = variant.get_if<multilevel>()) {
    return maximization_of(graph, *chosen, run);
  }
  const auto* const chosen = variant.get_if<correlation>();
  return chosen != nullptr ? std::optional(maximization_of(graph, *chosen, run)) : std::nullopt;
}

}  // namespace labelprop::detail
