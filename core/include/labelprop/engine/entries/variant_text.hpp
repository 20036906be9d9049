#pragma once

#include <labelprop/engine/variants/settings.hpp>
#include <labelprop/variants/any_variant.hpp>

namespace labelprop {

namespace detail {

template <propagation_variant... Variants>
std::vector<variant_list> one_of_each(const std::variant<Variants...>& /*list*/) {
  return {Variants{}...};
}

inline std::string_view name_of(const variant_list& variant) {
  return std::visit([](const auto& each) { return each.name; }, variant);
}

inline std::vector<setting> settings_of(variant_list& variant) {
  return std::visit([](auto& each) { return settings_of(each); }, variant);
}

/// `text` is `name=value,name=value`.
inline void apply_settings(variant_list& variant, std::string_view text) {
  const std::vector<setting> settings = settings_of(variant);
  std::vector<std::string_view> names(settings.size());
  std::ranges::transform(settings, names.begin(), &setting::name);
  std::vector<bool> seen(settings.size());
  for (std::size_t first = 0; first <= text.size();) {
    const std::string_view item = text.substr(first, text.find(',', first) - first);
    const std::string_view name = item.substr(0, item.find('='));
    const auto place = static_cast<std::size_t>(std::ranges::find(names, name) - names.begin());
    if (place == names.size()) {
      reject("The variant ", name_of(variant), " has no parameter '", name, "'. It has ",
             names.empty() ? "none" : join(names), ".");
    }
    settings[place].parse(item.substr(std::min(item.size(), name.size() + 1)));
    if (seen[place]) {
      reject("The parameter ", name, " is given twice.");
    }
    seen[place] = true;
    first += item.size() + 1;
  }
}

}  // namespace detail

LABELPROP_ENTRY std::vector<std::string_view> any_variant::names() {
  std::vector<std::string_view> all;
  for (const detail::variant_list& variant : detail::one_of_each(detail::variant_list())) {
    all.push_back(detail::name_of(variant));
  }
  return all;
}

LABELPROP_ENTRY any_variant any_variant::parse(std::string_view text) {
  const std::string_view name = text.substr(0, text.find(':'));
  for (const detail::variant_list& variant : detail::one_of_each(detail::variant_list())) {
    if (detail::name_of(variant) == name) {
      any_variant parsed;
      parsed.chosen_ = variant;
      if (name != text) {
        detail::apply_settings(parsed.chosen_, text.substr(name.size() + 1));
      }
      return parsed;
    }
  }
  detail::reject("There is no variant '", name, "'. The variants are ", detail::join(names()), ".");
}

LABELPROP_ENTRY std::string any_variant::text() const {
  detail::variant_list mine = chosen_;
  detail::variant_list usual = detail::one_of_each(mine)[mine.index()];
  const std::vector<detail::setting> given = detail::settings_of(mine);
  const std::vector<detail::setting> defaults = detail::settings_of(usual);
  std::string settings;
  for (std::size_t i = 0; i < given.size(); ++i) {
    if (given[i].text() != defaults[i].text()) {
      settings += detail::concat(settings.empty() ? ":" : ",", given[i].name, "=", given[i].text());
    }
  }
  return detail::concat(detail::name_of(mine), settings);
}

}  // namespace labelprop
