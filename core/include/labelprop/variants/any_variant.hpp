#pragma once

#include <labelprop/config.hpp>
#include <labelprop/graph/adjacency.hpp>
#include <labelprop/support/errors.hpp>
#include <labelprop/support/text.hpp>
#include <labelprop/variants/list.hpp>
#include <labelprop/variants/parameter.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <stdexcept>
#include <string>
#include <string_view>
#include <tuple>
#include <variant>
#include <vector>

namespace labelprop {
namespace detail {

/// Applies one `name=value`, and returns the name.
template <propagation_variant Variant>
std::string_view apply_setting(Variant& variant, std::string_view setting) {
  const std::size_t equals = setting.find('=');
  const std::string_view name = setting.substr(0, equals);
  std::vector<std::string_view> names;
  for_each_parameter<Variant>([&](const auto& each) {
    names.push_back(each.name);
    if (each.name == name) {
      each.parse(variant, equals == std::string_view::npos ? "" : setting.substr(equals + 1));
    }
  });
  if (std::ranges::find(names, name) == names.end()) {
    throw_error(
        std::invalid_argument(concat("The variant ", Variant::name, " has no parameter '", name,
                                     "'. It has ", names.empty() ? "none" : join(names), ".")));
  }
  return name;
}

template <propagation_variant Variant>
void apply_settings(Variant& variant, std::string_view settings) {
  std::vector<std::string_view> seen;
  for (std::size_t first = 0; first <= settings.size();) {
    const std::size_t last = std::min(settings.find(',', first), settings.size());
    const std::string_view name = apply_setting(variant, settings.substr(first, last - first));
    if (std::ranges::find(seen, name) != seen.end()) {
      throw_error(std::invalid_argument(concat("The parameter ", name, " is given twice.")));
    }
    seen.push_back(name);
    first = last + 1;
  }
}

template <propagation_variant... Variants>
std::vector<std::variant<Variants...>> one_of_each(const std::variant<Variants...>& /*list*/) {
  return {Variants{}...};
}

}  // namespace detail

/// A variant that is chosen at run time. A program that runs one compiles all variants, unless it
/// links the compiled engine.
template <std::same_as<detail::variant_list> List>
class basic_any_variant {
 public:
  basic_any_variant() : chosen_(default_variant{}) {}

  template <propagation_variant Variant>
  explicit basic_any_variant(const Variant& variant) : chosen_(variant) {}

  /// Reads `name` or `name:parameter=value,parameter=value`. Anything else throws
  /// std::invalid_argument, which says what is allowed.
  static basic_any_variant parse(std::string_view text) {
    const std::size_t colon = text.find(':');
    const std::string_view name = text.substr(0, colon);
    for (List& candidate : detail::one_of_each(List{})) {
      if (name_of(candidate) == name) {
        return std::visit(
            [&](auto& variant) {
              if (colon != std::string_view::npos) {
                detail::apply_settings(variant, text.substr(colon + 1));
              }
              return basic_any_variant(variant);
            },
            candidate);
      }
    }
    detail::throw_error(std::invalid_argument(detail::concat(
        "There is no variant '", name, "'. The variants are ", detail::join(names()), ".")));
  }

  static std::vector<std::string_view> names() {
    std::vector<std::string_view> all;
    for (const List& variant : detail::one_of_each(List{})) {
      all.push_back(name_of(variant));
    }
    return all;
  }

  /// What `parse` reads back: the name, and the parameters that differ from their defaults.
  [[nodiscard]] std::string text() const {
    return visit([]<propagation_variant Variant>(const Variant& variant) {
      std::string settings;
      detail::for_each_parameter<Variant>([&](const auto& each) {
        if (each.text(variant) != each.text(Variant{})) {
          settings +=
              detail::concat(settings.empty() ? ":" : ",", each.name, "=", each.text(variant));
        }
      });
      return detail::concat(Variant::name, settings);
    });
  }

  /// Returns null if another variant is chosen.
  template <propagation_variant Variant>
  [[nodiscard]] const Variant* get_if() const {
    return std::get_if<Variant>(&chosen_);
  }

  /// Calls `visitor` with the variant as its own type. Later releases may add types.
  template <std::invocable<const default_variant&> Visitor>
  std::invoke_result_t<Visitor, const default_variant&> visit(Visitor visitor) const {
    return std::visit(visitor, chosen_);
  }

 private:
  static std::string_view name_of(const List& variant) {
    return std::visit([](const auto& each) { return each.name; }, variant);
  }

  List chosen_;
};

using any_variant = basic_any_variant<detail::variant_list>;

/// What the `variant` argument of `label_propagation` takes.
template <class Variant>
concept variant_choice = propagation_variant<Variant> || std::same_as<Variant, any_variant>;

namespace detail {

template <variant_choice Variant>
weight_signs signs_for([[maybe_unused]] const Variant& variant) {
  if constexpr (std::same_as<Variant, any_variant>) {
    return variant.visit([](const auto& chosen) { return signs_for(chosen); });
  } else {
    return std::same_as<Variant, correlation> ? weight_signs::any : weight_signs::positive;
  }
}

/// The variant as the engine takes it. The compiled engine takes every variant as an any_variant.
template <variant_choice Variant>
auto for_engine(const Variant& variant) {
#ifdef LABELPROP_COMPILED
  return any_variant(variant);
#else
  return variant;
#endif
}

}  // namespace detail
}  // namespace labelprop
