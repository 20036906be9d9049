#pragma once

#include <labelprop/variants/list.hpp>

#include <new>
#include <vector>

namespace labelprop {

/// A variant that is chosen at run time. A header-only program that runs one compiles all variants.
class any_variant {
 public:
  any_variant() : any_variant(default_variant{}) {}

  template <class Variant, detail::when<detail::is_variant<Variant>> = 0>
  explicit any_variant(const Variant& variant) : name_(Variant::name) {
    static_assert(sizeof variant <= sizeof bytes_ && std::is_trivially_copyable_v<Variant>);
    ::new (bytes_.data()) Variant(variant);
  }

  /// Reads `name` or `name:parameter=value,parameter=value`. Anything else throws
  /// std::invalid_argument, which says what is allowed.
  static LABELPROP_ENTRY any_variant parse(std::string_view text);

  static LABELPROP_ENTRY std::vector<std::string_view> names();

  /// What `parse` reads back: the name, and the parameters that differ from their defaults.
  [[nodiscard]] LABELPROP_ENTRY std::string text() const;

  /// Returns null if another variant is chosen.
  template <class Variant, detail::when<detail::is_variant<Variant>> = 0>
  [[nodiscard]] const Variant* get_if() const {
    return name_ == Variant::name ? std::launder(reinterpret_cast<const Variant*>(bytes_.data()))
                                  : nullptr;
  }

  /// Calls `visitor` with the variant as its own type. Later releases may add types.
  template <class Visitor>
  std::invoke_result_t<Visitor, const default_variant&> visit(Visitor visitor) const {
    return visit_among(visitor, detail::variant_list());
  }

 private:
  template <class Visitor, class First, class... Rest>
  decltype(auto) visit_among(Visitor& visitor, detail::list_of<First, Rest...> /*list*/) const {
    if constexpr (sizeof...(Rest) > 0) {
      if (name_ != First::name) {
        return visit_among(visitor, detail::list_of<Rest...>());
      }
    }
    return visitor(*get_if<First>());
  }

  // A std::variant would cost a header-only program half a second to compile.
  std::string_view name_;
  alignas(std::int64_t) std::array<unsigned char, 96> bytes_ = {};
};

template <class List, detail::when<std::is_same_v<List, detail::variant_list>> = 0>
using basic_any_variant = any_variant;

namespace detail {

template <class Variant>
inline constexpr bool is_variant_choice =
    is_variant<Variant> || std::is_same_v<Variant, any_variant>;

}  // namespace detail

#ifdef LABELPROP_CXX20
/// What the `variant` argument of `label_propagation` takes.
template <class Variant>
concept variant_choice = propagation_variant<Variant> || std::is_same_v<Variant, any_variant>;
#endif

/// The weights that the variant takes, for building its csr_graph.
template <class Variant, detail::when<detail::is_variant_choice<Variant>> = 0>
weight_signs weight_signs_for(const Variant& variant) {
  return any_variant(variant).get_if<correlation>() != nullptr ? weight_signs::any
                                                               : weight_signs::positive;
}

}  // namespace labelprop

#ifndef LABELPROP_COMPILED
#include <labelprop/engine/entries/variant_text.hpp>
#endif
