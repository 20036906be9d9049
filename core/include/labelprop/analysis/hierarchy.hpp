// Nested communities (Leung et al. 2009, section IV B), around those that a variant finds.
#pragma once

#include <labelprop/label_propagation.hpp>

namespace labelprop {

struct hierarchy {
  struct level {
    std::vector<std::uint32_t> communities;  ///< `0..community_count-1` by first appearance.
    std::size_t community_count = 0;
    /// At `resolution`. Under `mode::all` it is without directions, except for `multilevel`.
    double modularity = 0;
  };

  /// Finest first. Each community lies within one of the next level.
  std::vector<level> levels = {};
  /// As from `label_propagation`. They are one of the levels.
  std::vector<std::int64_t> communities = {};
  labelprop::summary summary = {};
  double resolution = 1;  ///< That of `balanced` or `multilevel`, and else 1.
};

namespace detail {

LABELPROP_EXPORT hierarchy hierarchy_of(const csr_graph& graph, const any_variant& variant,
                                        const options& settings, const inputs& given);

}  // namespace detail

/// Runs the variant, and puts levels around its communities. Coarser ones come from contracting
/// them for as long as modularity rises. Finer ones come, for `balanced`, `multilevel` and
/// `correlation`, from contraction within them, and for `attenuation` from the stages at which its
/// delta relaxes. The result of `multilevel` or `correlation` is the last level, and the best by
/// its objective. With `divide_above`, the finer ones come from searching each community of more
/// vertices by itself.
///
/// The arguments and errors are those of `label_propagation`. Fixed labels hold on every level.
template <class Graph, class Variant = default_variant,
          detail::when<detail::is_adjacency<Graph> && detail::is_variant_choice<Variant>> = 0>
hierarchy find_hierarchy(const Graph& graph, const Variant& variant = {},
                         const options& settings = {}, const inputs& given = {}) {
  const csr_graph csr = detail::as_csr(graph, settings.threads, weight_signs_for(variant));
  return detail::hierarchy_of(csr, any_variant(variant), settings, given);
}

}  // namespace labelprop
