// How a variant describes itself, so that checking, parsing and printing are written once.
#pragma once

#include <labelprop/support/errors.hpp>
#include <labelprop/support/finite.hpp>
#include <labelprop/support/text.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <tuple>
#include <type_traits>

namespace labelprop {

/// One of the library's variants: a small value with a name and a list of its parameters.
template <class Variant>
concept propagation_variant = requires {
  { Variant::name } -> std::convertible_to<std::string_view>;
  Variant::parameters();
};

namespace detail {

/// A numeric member of a variant, and its closed range.
template <class Variant, number Value>
struct parameter {
  std::string_view name;
  Value Variant::* member;
  Value least;
  Value greatest;

  void check(const Variant& variant) const {
    if (!is_finite(static_cast<double>(variant.*member)) || variant.*member < least ||
        variant.*member > greatest) {
      reject(concat(variant.*member));
    }
  }

  void parse(Variant& variant, std::string_view text) const {
    const auto value = parse_number<Value>(text);
    if (!value) {
      reject(text);
    }
    variant.*member = *value;
    check(variant);
  }

  [[nodiscard]] std::string text(const Variant& variant) const { return concat(variant.*member); }

  [[noreturn]] void reject(std::string_view given) const {
    throw_error(std::invalid_argument(concat(
        "The parameter ", name, " of ", Variant::name, " is '", given, "'. It must be a ",
        std::integral<Value> ? "whole " : "", "number from ", least, " to ", greatest, ".")));
  }
};

template <class Variant, number Value>
parameter(std::string_view, Value Variant::*, Value, Value) -> parameter<Variant, Value>;

/// A member of an enumeration type, and a word for each of the first values that it may take.
template <class Variant, class Value>
  requires std::is_enum_v<Value>
struct word_parameter {
  std::string_view name;
  Value Variant::* member;
  std::span<const std::string_view> words;  ///< One for each value of the type.
  std::size_t allowed = words.size();

  void check(const Variant& variant) const {
    if (static_cast<std::size_t>(variant.*member) >= allowed) {
      reject(text(variant));
    }
  }

  void parse(Variant& variant, std::string_view word) const {
    const auto place = static_cast<std::size_t>(std::ranges::find(words, word) - words.begin());
    if (place >= allowed) {
      reject(word);
    }
    variant.*member = static_cast<Value>(place);
  }

  [[nodiscard]] std::string text(const Variant& variant) const {
    const auto place = static_cast<std::size_t>(variant.*member);
    return place < words.size() ? concat(words[place]) : concat(place);
  }

  [[noreturn]] void reject(std::string_view given) const {
    throw_error(
        std::invalid_argument(concat("The parameter ", name, " of ", Variant::name, " is '", given,
                                     "'. It takes: ", join(words.first(allowed)), ".")));
  }
};

template <propagation_variant Variant, std::copy_constructible Visit>
void for_each_parameter([[maybe_unused]] Visit visit) {
  std::apply([&](const auto&... each) { (visit(each), ...); }, Variant::parameters());
}

template <propagation_variant Variant>
void check_parameters(const Variant& variant) {
  for_each_parameter<Variant>([&](const auto& each) { each.check(variant); });
}

}  // namespace detail
}  // namespace labelprop
