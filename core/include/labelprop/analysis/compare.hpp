// How alike two partitions of the same vertices are, or two covers. In a cover a vertex has any
// number of communities.
#pragma once

#include <labelprop/analysis/grouping.hpp>

#include <algorithm>

namespace labelprop {
namespace detail {

LABELPROP_EXPORT double nmi_of(const std::vector<std::int64_t>& first,
                               const std::vector<std::int64_t>& second);
LABELPROP_EXPORT double ari_of(const std::vector<std::int64_t>& first,
                               const std::vector<std::int64_t>& second);
template <class Cover>
using entry_in = value_in<decltype(std::declval<const Cover&>()[0])>;

template <class Entry>
using share_probe = decltype(std::declval<Entry>().community);

template <class Cover>
using cover_probe =
    std::void_t<size_probe<Cover>,
                when<is_integer<entry_in<Cover>> || detected<share_probe, entry_in<Cover>>>>;

template <class Cover>
inline constexpr bool is_cover = detected<cover_probe, Cover>;

/// The communities of vertex `v` are the values from `offsets[v]` up to `offsets[v + 1]`, each
/// once.
struct flat_cover {
  std::vector<std::size_t> offsets;
  std::vector<std::int64_t> values;
};

template <class Cover, when<is_cover<Cover>> = 0>
flat_cover flatten(const Cover& given) {
  flat_cover flat{{0}, {}};
  for (std::size_t v = 0; v < std::size(given); ++v) {
    for (const auto& entry : given[v]) {
      if constexpr (detected<share_probe, entry_in<Cover>>) {
        flat.values.push_back(entry.community);
      } else {
        flat.values.push_back(static_cast<std::int64_t>(entry));
      }
    }
    const auto first = flat.values.begin() + static_cast<std::ptrdiff_t>(flat.offsets.back());
    std::sort(first, flat.values.end());
    flat.values.erase(std::unique(first, flat.values.end()), flat.values.end());
    flat.offsets.push_back(flat.values.size());
  }
  return flat;
}

LABELPROP_EXPORT double f1_of(const flat_cover& first, const flat_cover& second);
LABELPROP_EXPORT double overlapping_nmi_of(const flat_cover& first, const flat_cover& second);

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

#ifdef __cpp_concepts
/// For each vertex a sequence of its communities, as integers or as `community_share`s, whose
/// degrees do not count.
template <class Range>
concept cover = detail::is_cover<Range>;
#endif

/// The F1 score of each community with its best match in the other cover, averaged over each cover
/// and then over the two. It is 1 for equal covers, and 0 if only one is empty. Costs O(p log p),
/// for the p pairs of communities at all vertices. Throws as `nmi` does.
template <class First, class Second,
          detail::when<detail::is_cover<First> && detail::is_cover<Second>> = 0>
double best_match_f1(const First& first, const Second& second) {
  return detail::f1_of(detail::flatten(first), detail::flatten(second));
}

/// Overlapping normalized mutual information (McDaid, Greene and Hurley 2011), divided by the
/// greater of the two entropies. It is 1 for equal covers. Costs and throws as `best_match_f1`.
template <class First, class Second,
          detail::when<detail::is_cover<First> && detail::is_cover<Second>> = 0>
double overlapping_nmi(const First& first, const Second& second) {
  return detail::overlapping_nmi_of(detail::flatten(first), detail::flatten(second));
}

}  // namespace labelprop
