#pragma once

#include <labelprop/engine/variants/settings.hpp>

namespace labelprop {

namespace detail {

/// A variant, without its type.
struct variant_kind {
  std::string_view name;
  any_variant (*usual)();
  buffer<setting> (*settings_at)(void* variant);
};

template <propagation_variant... Variants>
constexpr std::array<variant_kind, sizeof...(Variants)> kinds_of(list_of<Variants...> /*list*/) {
  return {variant_kind{Variants::name, [] { return any_variant(Variants{}); },
                       [](void* it) { return settings_of(*static_cast<Variants*>(it)); }}...};
}

inline variant_kind kind_named(std::string_view name) {
  for (const variant_kind& kind : kinds_of(variant_list())) {
    if (kind.name == name) {
      return kind;
    }
  }
  reject("There is no variant '", name, "'. The variants are ", join(any_variant::names()), ".");
}

/// `text` is `name=value,name=value`.
inline void apply_settings(std::string_view variant, const buffer<setting>& settings,
                           std::string_view text) {
  std::vector<std::string_view> names(settings.size());
  std::transform(settings.begin(), settings.end(), names.begin(),
                 [](const setting& it) { return it.name; });
  std::vector<bool> seen(settings.size());
  for (std::size_t first = 0; first <= text.size();) {
    const std::string_view item = text.substr(first, text.find(',', first) - first);
    const std::string_view name = item.substr(0, item.find('='));
    const auto place =
        static_cast<std::size_t>(std::find(names.begin(), names.end(), name) - names.begin());
    if (place == names.size()) {
      reject("The variant ", variant, " has no parameter '", name, "'. It has ",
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
  for (const detail::variant_kind& kind : detail::kinds_of(detail::variant_list())) {
    all.push_back(kind.name);
  }
  return all;
}

LABELPROP_ENTRY any_variant any_variant::parse(std::string_view text) {
  const detail::variant_kind kind = detail::kind_named(text.substr(0, text.find(':')));
  any_variant parsed = kind.usual();
  if (kind.name != text) {
    detail::apply_settings(kind.name, kind.settings_at(parsed.bytes_.data()),
                           text.substr(kind.name.size() + 1));
  }
  return parsed;
}

LABELPROP_ENTRY std::string any_variant::text() const {
  const detail::variant_kind kind = detail::kind_named(name_);
  any_variant mine = *this;
  any_variant usual = kind.usual();
  const auto given = kind.settings_at(mine.bytes_.data());
  const auto defaults = kind.settings_at(usual.bytes_.data());
  std::string settings;
  for (std::size_t i = 0; i < given.size(); ++i) {
    if (given[i].text() != defaults[i].text()) {
      settings += detail::concat(settings.empty() ? ":" : ",", given[i].name, "=", given[i].text());
    }
  }
  return detail::concat(name_, settings);
}

}  // namespace labelprop
