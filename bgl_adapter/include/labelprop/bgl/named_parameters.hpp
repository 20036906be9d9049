// The last argument of the BGL functions. Boost's own chain has a closed set of names, so this one
// adds those that label propagation needs, and takes over what a Boost chain holds.
#pragma once

#include <labelprop/config.hpp>

#include <boost/graph/named_function_params.hpp>
#include <boost/graph/properties.hpp>

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <tuple>
#include <type_traits>
#include <utility>

namespace labelprop {
namespace detail {

struct not_given {};
struct no_weights {};

template <class T>
concept given = !std::same_as<std::remove_cvref_t<T>, not_given>;

enum class slot : std::uint8_t { weight, index, initial, fixed, preference, visitor, confidence };

template <slot Slot, std::copy_constructible Value>
struct named_value {
  static constexpr slot name = Slot;
  Value value;
};

}  // namespace detail

/// A chain such as `initial_map(i).fixed_map(f).weight_map(w)`, in any order.
template <std::copy_constructible... Named>
class named_parameters {
 public:
  explicit named_parameters(Named... values) : values_(std::move(values)...) {}

  /// A readable map from edges to numbers.
  template <std::copy_constructible Map>
  [[nodiscard]] auto weight_map(Map map) const {
    return with<detail::slot::weight>(std::move(map));
  }

  /// Gives each edge one vote, even if the graph has an interior `edge_weight`.
  [[nodiscard]] auto unweighted() const { return with<detail::slot::weight>(detail::no_weights{}); }

  /// A readable map from vertices to distinct integers, which set the vertices' order.
  template <std::copy_constructible Map>
  [[nodiscard]] auto vertex_index_map(Map map) const {
    return with<detail::slot::index>(std::move(map));
  }

  /// A readable map from vertices to the integers that they start from. Negative means none.
  template <std::copy_constructible Map>
  [[nodiscard]] auto initial_map(Map map) const {
    return with<detail::slot::initial>(std::move(map));
  }

  /// A readable map that is true for the vertices that keep their initial label.
  template <std::copy_constructible Map>
  [[nodiscard]] auto fixed_map(Map map) const {
    return with<detail::slot::fixed>(std::move(map));
  }

  /// A readable map from vertices to a factor for the votes that they cast.
  template <std::copy_constructible Map>
  [[nodiscard]] auto preference_map(Map map) const {
    return with<detail::slot::preference>(std::move(map));
  }

  /// Called with a `round_info` after each round. If it returns false, the run is canceled.
  template <std::copy_constructible Visitor>
  [[nodiscard]] auto visitor(Visitor each_round) const {
    return with<detail::slot::visitor>(std::move(each_round));
  }

  /// A writable map from vertices to floating-point numbers. It gets how sure the result is of
  /// each.
  template <std::copy_constructible Map>
  [[nodiscard]] auto confidence_map(Map map) const {
    return with<detail::slot::confidence>(std::move(map));
  }

  template <detail::slot Slot, std::size_t From = 0>
  [[nodiscard]] auto find() const {
    if constexpr (From == sizeof...(Named)) {
      return detail::not_given{};
    } else if constexpr (std::tuple_element_t<From, std::tuple<Named...>>::name == Slot) {
      return std::get<From>(values_).value;
    } else {
      return find<Slot, From + 1>();
    }
  }

 private:
  template <detail::slot Slot, std::copy_constructible Value>
  [[nodiscard]] auto with(Value value) const {
    static_assert(((Named::name != Slot) && ...), "labelprop: a named parameter is given twice");
    using added = detail::named_value<Slot, Value>;
    return std::apply(
        [&](const Named&... earlier) {
          return named_parameters<Named..., added>(earlier..., added{std::move(value)});
        },
        values_);
  }

  std::tuple<Named...> values_;
};

template <std::copy_constructible Map>
[[nodiscard]] auto weight_map(Map map) {
  return named_parameters<>().weight_map(std::move(map));
}

[[nodiscard]] inline auto unweighted() { return named_parameters<>().unweighted(); }

template <std::copy_constructible Map>
[[nodiscard]] auto vertex_index_map(Map map) {
  return named_parameters<>().vertex_index_map(std::move(map));
}

template <std::copy_constructible Map>
[[nodiscard]] auto initial_map(Map map) {
  return named_parameters<>().initial_map(std::move(map));
}

template <std::copy_constructible Map>
[[nodiscard]] auto fixed_map(Map map) {
  return named_parameters<>().fixed_map(std::move(map));
}

template <std::copy_constructible Map>
[[nodiscard]] auto preference_map(Map map) {
  return named_parameters<>().preference_map(std::move(map));
}

template <std::copy_constructible Visitor>
[[nodiscard]] auto visitor(Visitor each_round) {
  return named_parameters<>().visitor(std::move(each_round));
}

template <std::copy_constructible Map>
[[nodiscard]] auto confidence_map(Map map) {
  return named_parameters<>().confidence_map(std::move(map));
}

namespace detail {

template <class T>
concept own_chain =
    requires(const T& chain) { []<class... Named>(const named_parameters<Named...>&) {}(chain); };

template <class T>
concept boost_chain =
    std::derived_from<T, boost::bgl_named_params<typename T::value_type, typename T::tag_type,
                                                 typename T::next_type>>;

template <class T>
concept parameter_chain = own_chain<T> || boost_chain<T>;

template <slot Slot, parameter_chain Chain>
auto find_parameter(const Chain& chain) {
  if constexpr (own_chain<Chain>) {
    return chain.template find<Slot>();
  } else if constexpr (Slot == slot::weight) {
    return boost::choose_param(boost::get_param(chain, boost::edge_weight), not_given{});
  } else if constexpr (Slot == slot::index) {
    return boost::choose_param(boost::get_param(chain, boost::vertex_index), not_given{});
  } else if constexpr (Slot == slot::visitor) {
    return boost::choose_param(boost::get_param(chain, boost::graph_visitor), not_given{});
  } else {
    return not_given{};
  }
}

template <slot Slot, parameter_chain Chain>
using parameter_type = decltype(find_parameter<Slot>(std::declval<const Chain&>()));

}  // namespace detail
}  // namespace labelprop
