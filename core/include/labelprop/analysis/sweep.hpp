// One graph at several resolutions, for choosing among them.
#pragma once

#include <labelprop/label_propagation.hpp>

#include <optional>

namespace labelprop {

struct sweep_step {
  double resolution = 0;
  /// What `label_propagation` gives at this resolution, like the next two.
  std::vector<std::int64_t> communities = {};
  labelprop::summary summary = {};
  std::vector<double> confidence = {};  ///< Empty unless the variant has several runs.
  /// At resolution 1, so that steps can be compared. Negative edges do not count.
  double modularity = 0;
  /// From 0 to 1: the mean over the vertices of the Jaccard overlap between their community and the
  /// one that they have in other results. Those are the variant's runs, if it has several, and else
  /// the results at the next lower and the next higher resolution. Nothing if there are none.
  std::optional<double> stability = {};
};

namespace detail {

LABELPROP_EXPORT std::vector<sweep_step> sweep_of(const csr_graph& graph,
                                                  std::vector<double> resolutions,
                                                  const any_variant& variant,
                                                  const options& settings, const inputs& given);

}  // namespace detail

/// Runs the variant at each of the resolutions, and returns a step for each distinct one,
/// ascending. The variant must have the parameter `resolution`, and leave it at its default.
///
/// The graph is copied once. Two runs go on at a time, each on half of the threads. The observer
/// sees the rounds of those on the calling thread, and cancels all. `given.confidence` is not
/// written. Throws as `label_propagation` does.
template <class Graph, class Variant = default_variant,
          detail::when<detail::is_adjacency<Graph> && detail::is_variant_choice<Variant>> = 0>
std::vector<sweep_step> sweep(const Graph& graph, const std::vector<double>& resolutions,
                              const Variant& variant = {}, const options& settings = {},
                              const inputs& given = {}) {
  return detail::sweep_of(detail::as_csr(graph, settings.threads, weight_signs_for(variant)),
                          resolutions, any_variant(variant), settings, given);
}

}  // namespace labelprop
