#include "support/escapes.hpp"

#include <labelprop/text.hpp>

#include <nlohmann/json.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include "input/encoding.hpp"
#include "input/words.hpp"

namespace labelprop::cli {
namespace {

constexpr std::string_view tsv_specials = "\t\n\r\\";
constexpr std::string_view tsv_letters = "tnr\\";

/// Apostrophes before a formula get one more, so that taking one off always gives the name.
bool needs_formula_guard(std::string_view text) {
  const std::size_t first = text.find_first_not_of("' ");
  return first != std::string_view::npos && !is_integer(text) &&
         std::string_view("=+-@\t\r\n").find(text[first]) != std::string_view::npos;
}

}  // namespace

std::string tsv_field(std::string_view text) {
  std::string field;
  for (std::string_view::iterator plain = text.begin();;) {
    const std::string_view::iterator special =
        std::find_first_of(plain, text.end(), tsv_specials.begin(), tsv_specials.end());
    field.append(plain, special);
    if (special == text.end()) {
      return field;
    }
    field += {'\\', tsv_letters[tsv_specials.find(*special)]};
    plain = special + 1;
  }
}

std::string from_tsv_field(std::string_view field) {
  std::string text;
  for (std::size_t i = 0; i < field.size(); ++i) {
    const bool escaped = field[i] == '\\' && i + 1 < field.size() &&
                         tsv_letters.find(field[i + 1]) != std::string_view::npos;
    text += escaped ? tsv_specials[tsv_letters.find(field[++i])] : field[i];
  }
  return text;
}

std::string quoted_field(std::string_view text) {
  std::string field = "\"";
  for (const char c : text) {
    field.append(c == '"' ? 2 : 1, c);
  }
  return field + "\"";
}

std::string csv_field(std::string_view text) {
  const std::string field = concat(needs_formula_guard(text) ? "'" : "", text);
  const bool plain = text.find_first_of("\",;\t\r\n#%") == std::string_view::npos &&
                     trimmed(text).size() == text.size();
  return plain ? field : quoted_field(field);
}

std::string_view without_formula_guard(std::string_view text) {
  return text.substr(text.starts_with('\'') && needs_formula_guard(text.substr(1)) ? 1 : 0);
}

std::string json_string(std::string_view text) {
  return nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

std::string json_name(std::string_view name) {
  const auto value = parse_number<std::int32_t>(name);
  return value && concat(*value) == name ? std::string(name) : json_string(name);
}

std::string as_xml_holds(std::string_view text) {
  constexpr std::uint32_t control_pictures = 0x2400;
  std::string held;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const auto byte = static_cast<unsigned char>(text[i]);
    if (byte < ' ' && text[i] != '\t' && !is_line_end(text[i])) {
      held += utf8_of(control_pictures + byte);
    } else if (text.substr(i, 3) == "\xef\xbf\xbe" || text.substr(i, 3) == "\xef\xbf\xbf") {
      held += "\xef\xbf\xbd";  // Nor can it hold these two, which are no characters.
      i += 2;
    } else {
      held += text[i];
    }
  }
  return held;
}

std::string xml_text(std::string_view text) {
  std::string escaped;
  for (const char c : as_xml_holds(text)) {
    if (c == '&') {
      escaped += "&amp;";
    } else if (c == '<' || c == '>') {
      escaped += c == '<' ? "&lt;" : "&gt;";
    } else if (c == '"' || c == '\t' || is_line_end(c)) {
      escaped += concat("&#", int{c}, ";");
    } else {
      escaped += c;
    }
  }
  return escaped;
}

name_table xml_ids(const name_table& names) {
  name_table ids;
  for (std::size_t v = 0; v < names.size(); ++v) {
    std::string id = as_xml_holds(names[v]);
    while (id != names[v] && (names.find(id) || ids.find(id))) {
      id += "'";
    }
    ids.add(id);
  }
  return ids;
}

}  // namespace labelprop::cli
