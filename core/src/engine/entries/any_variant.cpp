#include <labelprop/variants/any_variant.hpp>

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <type_traits>
#include <variant>
#include <vector>

#include "engine/base.hpp"
#include "engine/variants/parameters.hpp"

namespace labelprop {
namespace {

/// Each variant with its default parameters.
template <propagation_variant... Variants>
std::vector<any_variant> defaults_of(std::type_identity<std::variant<Variants...>> /*list*/) {
  return {any_variant(Variants{})...};
}

std::vector<any_variant> all_defaults() {
  return defaults_of(std::type_identity<detail::variant_list>());
}

std::string_view name_of(const any_variant& variant) {
  return variant.visit([](const auto& chosen) { return chosen.name; });
}

any_variant default_named(std::string_view name) {
  for (const any_variant& each : all_defaults()) {
    if (name_of(each) == name) {
      return each;
    }
  }
  detail::reject("There is no variant '", name, "'. The variants are ", join(any_variant::names()),
                 ".");
}

}  // namespace

std::vector<std::string_view> any_variant::names() {
  std::vector<std::string_view> all;
  for (const any_variant& each : all_defaults()) {
    all.push_back(name_of(each));
  }
  return all;
}

std::vector<std::string_view> any_variant::parameter_names() const {
  return detail::parameter_names(*this);
}

any_variant any_variant::parse(std::string_view text, const std::vector<parameter_text>& further) {
  const std::string_view name = text.substr(0, text.find(':'));
  std::vector<parameter_text> given;
  for (std::size_t first = name.size() + 1; first <= text.size();) {
    const std::string_view item = text.substr(first, text.find(',', first) - first);
    const std::string_view key = item.substr(0, item.find('='));
    given.push_back(
        {std::string(key), std::string(item.substr(std::min(item.size(), key.size() + 1)))});
    first += item.size() + 1;
  }
  given.insert(given.end(), further.begin(), further.end());
  return detail::with_parameters(default_named(name), given);
}

std::string any_variant::text() const {
  const std::vector<parameter_text> given = detail::parameter_texts(*this);
  const std::vector<parameter_text> usual = detail::parameter_texts(default_named(name_of(*this)));
  std::string differing;
  for (std::size_t i = 0; i < given.size(); ++i) {
    if (given[i].value != usual[i].value) {
      differing += concat(differing.empty() ? ":" : ",", given[i].name, "=", given[i].value);
    }
  }
  return concat(name_of(*this), differing);
}

}  // namespace labelprop
