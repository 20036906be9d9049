// Names stay text in every output, and come back as they were where that is read again.
#pragma once

#include <string>
#include <string_view>

#include "input/name_table.hpp"

namespace labelprop::cli {

/// A tab, a line end and a backslash become `\t`, `\n`, `\r` and `\\`.
std::string tsv_field(std::string_view text);
std::string from_tsv_field(std::string_view field);

/// In quotes, as RFC 4180 has it.
std::string quoted_field(std::string_view text);

/// Quoted if need be, and after an apostrophe if a spreadsheet would run it as a formula.
std::string csv_field(std::string_view text);
std::string_view without_formula_guard(std::string_view text);

std::string json_string(std::string_view text);

/// A number if the name is the plain spelling of one, and else a string.
std::string json_name(std::string_view name);

/// XML cannot hold most control characters, so they become their pictures, such as U+2401.
std::string as_xml_holds(std::string_view text);

/// The same with entities, for content and for attributes.
std::string xml_text(std::string_view text);

/// Each name as XML holds it, and with apostrophes after it if that is another name.
name_table xml_ids(const name_table& names);

}  // namespace labelprop::cli
