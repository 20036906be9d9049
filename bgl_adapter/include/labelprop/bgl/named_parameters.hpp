// The last argument of the BGL functions. Boost's own chain has a closed set of names, so this one
// adds those that label propagation needs, and takes over what a Boost chain holds.
#pragma once

#include <labelprop/detail/traits.hpp>

#include <boost/graph/named_function_params.hpp>
#include <boost/graph/properties.hpp>

#include <tuple>

namespace labelprop {
namespace detail {

struct not_given {};
struct no_weights {};

template <class T>
inline constexpr bool is_given = !std::is_same_v<plain<T>, not_given>;

enum class slot : std::uint8_t {
  weight,
  index,
  initial,
  fixed,
  preference,
  vertex_weight,
  vertex_in_weight,
  visitor,
  confidence
};

template <slot Slot, class Value>
struct named_value {
  static constexpr slot name = Slot;
  Value value;
};

}  // namespace detail

/// A chain such as `initial_map(i).fixed_map(f).weight_map(w)`, in any order.
template <class... Named>
class named_parameters {
 public:
  explicit named_parameters(Named... values) : values_(std::move(values)...) {}

  /// A readable map from edges to numbers.
  template <class Map>
  [[nodiscard]] auto weight_map(Map map) const {
    return with<detail::slot::weight>(std::move(map));
  }

  /// Gives each edge one vote, even if the graph has weights of its own.
  [[nodiscard]] auto unweighted() const { return with<detail::slot::weight>(detail::no_weights{}); }

  /// A readable map from vertices to distinct integers, which set the vertices' order.
  template <class Map>
  [[nodiscard]] auto vertex_index_map(Map map) const {
    return with<detail::slot::index>(std::move(map));
  }

  /// A readable map from vertices to the integers that they start from. Negative means none.
  template <class Map>
  [[nodiscard]] auto initial_map(Map map) const {
    return with<detail::slot::initial>(std::move(map));
  }

  /// A readable map that is true for the vertices that keep their initial label.
  template <class Map>
  [[nodiscard]] auto fixed_map(Map map) const {
    return with<detail::slot::fixed>(std::move(map));
  }

  /// A readable map from vertices to a factor for the votes that they cast.
  template <class Map>
  [[nodiscard]] auto preference_map(Map map) const {
    return with<detail::slot::preference>(std::move(map));
  }

  /// A readable map from vertices to numbers, as `inputs::vertex_weights`.
  template <class Map>
  [[nodiscard]] auto vertex_weight_map(Map map) const {
    return with<detail::slot::vertex_weight>(std::move(map));
  }

  /// The same for `inputs::vertex_in_weights`.
  template <class Map>
  [[nodiscard]] auto vertex_in_weight_map(Map map) const {
    return with<detail::slot::vertex_in_weight>(std::move(map));
  }

  /// Called with a `round_info` after each round. If it returns false, the run is canceled.
  template <class Visitor>
  [[nodiscard]] auto visitor(Visitor each_round) const {
    return with<detail::slot::visitor>(std::move(each_round));
  }

  /// A writable map from vertices to floating-point numbers. It gets how sure the result is of
  /// each.
  template <class Map>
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
  template <detail::slot Slot, class Value>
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

template <class Map>
[[nodiscard]] auto weight_map(Map map) {
  return named_parameters<>().weight_map(std::move(map));
}

[[nodiscard]] inline auto unweighted() { return named_parameters<>().unweighted(); }

template <class Map>
[[nodiscard]] auto vertex_index_map(Map map) {
  return named_parameters<>().vertex_index_map(std::move(map));
}

template <class Map>
[[nodiscard]] auto initial_map(Map map) {
  return named_parameters<>().initial_map(std::move(map));
}

template <class Map>
[[nodiscard]] auto fixed_map(Map map) {
  return named_parameters<>().fixed_map(std::move(map));
}

template <class Map>
[[nodiscard]] auto preference_map(Map map) {
  return named_parameters<>().preference_map(std::move(map));
}

template <class Map>
[[nodiscard]] auto vertex_weight_map(Map map) {
  return named_parameters<>().vertex_weight_map(std::move(map));
}

template <class Map>
[[nodiscard]] auto vertex_in_weight_map(Map map) {
  return named_parameters<>().vertex_in_weight_map(std::move(map));
}

template <class Visitor>
[[nodiscard]] auto visitor(Visitor each_round) {
  return named_parameters<>().visitor(std::move(each_round));
}

template <class Map>
[[nodiscard]] auto confidence_map(Map map) {
  return named_parameters<>().confidence_map(std::move(map));
}

namespace detail {

template <class... Named>
void take_own_chain(const named_parameters<Named...>& chain);

template <class T>
using own_chain_probe = decltype(detail::take_own_chain(std::declval<const T&>()));

template <class T>
using boost_chain_probe = when<std::is_base_of_v<
    boost::bgl_named_params<typename T::value_type, typename T::tag_type, typename T::next_type>,
    T>>;

template <class T>
inline constexpr bool is_own_chain = detected<own_chain_probe, T>;

template <class T>
inline constexpr bool is_chain = is_own_chain<T> || detected<boost_chain_probe, T>;

template <class Tag>
[[deprecated("labelprop: this named parameter is ignored")]]
// GCC hides that warning where these headers count as the system's, and does not hide this one.
#if defined(__GNUC__) && !defined(__clang__)
[[gnu::warning("labelprop: this named parameter is ignored"), gnu::noipa]]
#endif
void ignored_named_parameter() {
}

template <class Chain>
void warn_of_ignored_parameters() {
  if constexpr (detected<boost_chain_probe, Chain>) {
    using tag = typename Chain::tag_type;
    // The last two are the tags of Boost's empty chains.
    if constexpr (!is_one_of<tag, boost::edge_weight_t, boost::vertex_index_t,
                             boost::graph_visitor_t, boost::no_named_parameters::tag_type, int>) {
      ignored_named_parameter<tag>();
    }
    warn_of_ignored_parameters<typename Chain::next_type>();
  }
}

template <slot Slot, class Chain>
auto find_parameter(const Chain& chain) {
  if constexpr (is_own_chain<Chain>) {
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

template <slot Slot, class Chain>
using parameter_type = decltype(find_parameter<Slot>(std::declval<const Chain&>()));

}  // namespace detail
}  // namespace labelprop
