// Degrees of membership: a vertex may be in several communities.
#pragma once

#include <labelprop/label_propagation.hpp>

namespace labelprop {

struct overlap_options {
  /// In place of a threshold: a community counts if the vertex has more edges to it than chance
  /// would give. With several runs it stands for 0.2.
  static constexpr double beyond_chance = std::numeric_limits<double>::lowest();

  /// A community other than the vertex's own counts from this share on, between 0 and 1 (Leung et
  /// al. 2009, section IV B).
  double threshold = beyond_chance;
  /// With 1 run, shares are of the votes that a vertex gets. With more, they are of the runs.
  std::int64_t runs = 1;

  /// Throws std::invalid_argument as `find_overlap` would, for a caller who wants to know early.
  LABELPROP_EXPORT void validate() const;
};

struct community_share {
  std::int64_t community = 0;
  double degree = 0;

  friend constexpr bool operator==(const community_share& a, const community_share& b) {
    return a.community == b.community && a.degree == b.degree;
  }
  friend constexpr bool operator!=(const community_share& a, const community_share& b) {
    return !(a == b);
  }
};

struct overlap {
  /// Each vertex has a share or more, the greatest first. The degrees are positive and sum to 1.
  std::vector<std::vector<community_share>> shares = {};
  std::vector<std::int64_t> communities = {};  ///< As from `label_propagation`.
  /// Beyond chance, the shares may name parts of those communities, under further numbers. Its
  /// `community_count` includes them.
  labelprop::summary summary = {};
};

namespace detail {

LABELPROP_EXPORT overlap overlap_of(const csr_graph& graph, const overlap_options& wanted,
                                    const any_variant& variant, const options& settings,
                                    const inputs& given);

}  // namespace detail

/// Runs the variant, and says to what degree each vertex belongs to each community. A fixed vertex
/// belongs to its own alone. The other arguments and the errors are those of `label_propagation`.
template <class Graph, class Variant = default_variant,
          detail::when<detail::is_adjacency<Graph> && detail::is_variant_choice<Variant>> = 0>
overlap find_overlap(const Graph& graph, const overlap_options& wanted = {},
                     const Variant& variant = {}, const options& settings = {},
                     const inputs& given = {}) {
  wanted.validate();
  const csr_graph csr = detail::as_csr(graph, settings.threads, weight_signs_for(variant));
  return detail::overlap_of(csr, wanted, any_variant(variant), settings, given);
}

}  // namespace labelprop
