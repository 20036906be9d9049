// How alike two partitions of the same vertices are.
#pragma once

#include <labelprop/analysis/grouping.hpp>

namespace labelprop {
namespace detail {

LABELPROP_ENTRY double nmi_of(const std::vector<std::int64_t>& first,
                              const std::vector<std::int64_t>& second);
LABELPROP_ENTRY double ari_of(const std::vector<std::int64_t>& first,
                              const std::vector<std::int64_t>& second);

}  // namespace detail

/// Normalized mutual information (Danon et al. 2005): the mutual information over the mean of the
/// two entropies. It is 1 for equal partitions and 0 for independent ones. Costs O(n log n).
///
/// Throws std::invalid_argument if the lengths differ.
template <class First, class Second,
          detail::when<detail::is_membership<First> && detail::is_membership<Second>> = 0>
double nmi(const First& first, const Second& second) {
  return detail::nmi_of(detail::group_values(first), detail::group_values(second));
}

/// Adjusted Rand index (Hubert and Arabie 1985). It is 1 for equal partitions, and 0 on average for
/// random ones. Costs O(n log n).
///
/// Throws std::invalid_argument if the lengths differ.
template <class First, class Second,
          detail::when<detail::is_membership<First> && detail::is_membership<Second>> = 0>
double ari(const First& first, const Second& second) {
  return detail::ari_of(detail::group_values(first), detail::group_values(second));
}

}  // namespace labelprop

#ifndef LABELPROP_COMPILED
#include <labelprop/engine/entries/compare.hpp>
#endif
