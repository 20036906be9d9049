#include "input/attribute_table.hpp"

#include <labelprop/text.hpp>

#include <algorithm>
#include <tuple>
#include <utility>

#include "input/words.hpp"

namespace labelprop::cli {
namespace {

/// `007` and `+7` are codes, which a number would not give back.
value_type type_of_value(std::string_view text) {
  if (is_among(text, "true false")) {
    return value_type::boolean;
  }
  const std::string_view digits = text.substr(text.starts_with('-') ? 1 : 0);
  if (text.starts_with('+') || (digits.size() > 1 && digits[0] == '0' && is_digit(digits[1]))) {
    return value_type::text;
  }
  if (is_integer(text)) {
    return parse_number<std::int64_t>(text) ? value_type::integer : value_type::text;
  }
  return parse_number<double>(text) ? value_type::real : value_type::text;
}

value_type common_type(value_type a, value_type b) {
  if (a == b || a == value_type::unknown || b == value_type::unknown) {
    return std::max(a, b);
  }
  return std::min(a, b) == value_type::boolean ? value_type::text : std::max(a, b);
}

}  // namespace

value_type type_called(std::string_view name) {
  if (is_among(name, "int integer long short byte tinyint bigint")) {
    return value_type::integer;
  }
  if (is_among(name, "float double decimal")) {
    return value_type::real;
  }
  if (is_among(name, "bool boolean")) {
    return value_type::boolean;
  }
  return name.empty() ? value_type::unknown : value_type::text;
}

attribute_table::column& attribute_table::declare(std::string_view name, value_type type) {
  const std::size_t place = names_.add(name);
  if (place == columns_.size()) {
    columns_.push_back({std::string(name)});
  }
  columns_[place].type = common_type(columns_[place].type, type);
  return columns_[place];
}

void attribute_table::set(std::size_t item, std::string_view name, std::string_view text,
                          value_type type) {
  const column& its = declare(name, type);
  if (!text.empty() || its.type == value_type::text) {
    entries_.push_back({item, static_cast<std::size_t>(&its - columns_.data()), std::string(text)});
  }
}

void attribute_table::renumber(std::span<const std::uint32_t> renumbered) {
  for (entry& each : entries_) {
    each.item = renumbered[each.item];
  }
}

void attribute_table::settle() {
  const auto place_of = [](const entry& each) { return std::pair(each.item, each.column); };
  std::ranges::reverse(entries_);  // So that of two values, the later one stays.
  std::ranges::stable_sort(entries_, {}, place_of);
  entries_.erase(std::ranges::unique(entries_, {}, place_of).begin(), entries_.end());
  const auto admit = [](column& its, std::string_view text) {
    const bool as_digit = its.type == value_type::boolean && is_among(text, "0 1");
    its.type = as_digit ? its.type : common_type(its.type, type_of_value(text));
  };
  for (const entry& each : entries_) {
    admit(columns_[each.column], each.text);
  }
  for (column& each : columns_) {
    if (each.fallback) {
      admit(each, *each.fallback);
    }
  }
}

std::optional<std::size_t> attribute_table::column_called(std::string_view name) const {
  const auto found = std::ranges::find_if(
      columns_, [&](const column& each) { return same_word(each.name, name); });
  return found == columns_.end()
             ? std::nullopt
             : std::optional(static_cast<std::size_t>(found - columns_.begin()));
}

std::span<const attribute_table::entry> attribute_table::of(std::size_t item) const {
  return std::ranges::equal_range(entries_, item, {}, &entry::item);
}

}  // namespace labelprop::cli
