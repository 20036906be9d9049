#pragma once

#include <labelprop/graph/adjacency.hpp>
#include <labelprop/support/text.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <vector>

namespace labelprop {

/// A community for each vertex, such as a vector of integers. Only equality of the values matters.
template <class Range>
concept membership = requires(Range& range) {  // Without <ranges>, which is slow to compile.
  { std::ranges::begin(range) } -> std::random_access_iterator;
  std::ranges::size(range);
  requires detail::integer<std::iter_value_t<decltype(std::ranges::begin(range))>>;
};

namespace detail {

/// Renames the communities to values below the number of vertices, fit to index an array.
template <membership Communities>
std::vector<std::uint32_t> compact_groups(const Communities& communities) {
  const auto n = static_cast<std::size_t>(std::ranges::size(communities));
  check_vertex_count(n);
  std::vector<std::iter_value_t<decltype(std::ranges::begin(communities))>> values;
  if (!std::ranges::all_of(communities, [n](auto value) { return is_vertex(value, n); })) {
    values.assign(std::ranges::begin(communities), std::ranges::end(communities));
    std::sort(values.begin(), values.end());
  }
  std::vector<std::uint32_t> groups;
  groups.reserve(n);
  for (const auto value : communities) {
    groups.push_back(
        values.empty()
            ? static_cast<std::uint32_t>(value)
            : static_cast<std::uint32_t>(std::ranges::lower_bound(values, value) - values.begin()));
  }
  return groups;
}

/// Renames compact groups to `0..k-1`, in their order. Returns a vertex of each.
inline std::vector<std::uint32_t> close_gaps(std::vector<std::uint32_t>& groups) {
  std::vector<std::uint32_t> places(groups.size(), 0);  // One more than a vertex, and then a name.
  for (std::uint32_t v = 0; v < groups.size(); ++v) {
    places[groups[v]] = v + 1;
  }
  std::vector<std::uint32_t> members;
  for (std::uint32_t& place : places) {
    if (place > 0) {
      members.push_back(place - 1);
      place = static_cast<std::uint32_t>(members.size() - 1);
    }
  }
  for (std::uint32_t& group : groups) {
    group = places[group];
  }
  return members;
}

}  // namespace detail
}  // namespace labelprop
