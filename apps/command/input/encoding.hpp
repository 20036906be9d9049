// Text in any encoding, as UTF-8. Encodings go by their names for iconv.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace labelprop::cli {

/// What a byte-order mark names, or nothing.
std::string marked_encoding_of(std::string_view bytes);

/// What an XML declaration names, or nothing.
std::string declared_encoding_of(std::string_view bytes);

bool is_known_encoding(const std::string& encoding);

struct converted_text {
  std::string text;
  bool whole = false;  ///< If not, `text` ends before the first byte that does not fit.
};

converted_text to_utf8(std::string bytes, const std::string& encoding);

/// Nothing for a number that is no character.
std::string utf8_of(std::uint32_t code_point);

/// The text without any bytes that are not UTF-8, as a path may have.
std::string valid_part_of(std::string_view text);

}  // namespace labelprop::cli
