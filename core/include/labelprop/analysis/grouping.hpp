#pragma once

#include <labelprop/detail/traits.hpp>

#include <iterator>
#include <vector>

namespace labelprop {
namespace detail {

// Members, arrays, and functions beside the range's type.
using std::begin;
using std::end;

template <class Range>
using iterator_in = decltype(begin(std::declval<Range&>()));

template <class Range>
using value_in = typename std::iterator_traits<iterator_in<Range>>::value_type;

template <class Range>
using membership_probe =
    std::void_t<when<is_integer<value_in<Range>>>, decltype(std::declval<iterator_in<Range>>()[0]),
                decltype(end(std::declval<Range&>()))>;

template <class Range>
using size_probe = decltype(std::size(std::declval<const Range&>()));

template <class Range>
inline constexpr bool is_membership = detected<membership_probe, Range>;

/// The communities in the one type that the engine takes. They are copied only if they have
/// another.
template <class Communities, when<is_membership<Communities>> = 0>
decltype(auto) group_values(const Communities& communities) {
  if constexpr (std::is_same_v<Communities, std::vector<std::int64_t>>) {
    return communities;
  } else {
    std::vector<std::int64_t> values;
    if constexpr (detected<size_probe, Communities>) {
      values.reserve(static_cast<std::size_t>(std::size(communities)));
    }
    for (const value_in<const Communities> value : communities) {
      values.push_back(static_cast<std::int64_t>(value));
    }
    return values;
  }
}

}  // namespace detail

#ifdef __cpp_concepts
/// A community for each vertex, such as a vector of integers. Only equality of the values matters.
template <class Range>
concept membership = detail::is_membership<Range>;
#endif

}  // namespace labelprop
