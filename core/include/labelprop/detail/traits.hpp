// Constraints for the public templates, which must do without concepts.
#pragma once

#include <labelprop/config.hpp>

#include <cstddef>
#include <cstdint>
#include <type_traits>
#include <utility>

namespace labelprop::detail {

/// The template parameter `when<condition> = 0` takes a template out of overload resolution.
template <bool Condition>
using when = std::enable_if_t<Condition, int>;

template <class Void, template <class...> class Probe, class... Types>
struct detector : std::false_type {};

template <template <class...> class Probe, class... Types>
struct detector<std::void_t<Probe<Types...>>, Probe, Types...> : std::true_type {};

/// Whether `Probe<Types...>` names a type.
template <template <class...> class Probe, class... Types>
inline constexpr bool detected = detector<void, Probe, Types...>::value;

template <class T>
using plain = std::remove_cv_t<std::remove_reference_t<T>>;

template <class T, class... Others>
inline constexpr bool is_one_of = (std::is_same_v<T, Others> || ...);

template <class T>
inline constexpr bool is_integer = std::is_integral_v<T> && !std::is_same_v<T, bool>;

template <class T>
using if_size = when<std::is_convertible_v<T, std::size_t>>;

}  // namespace labelprop::detail
