// Text in any encoding, as UTF-8. Encodings go by their names for iconv.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace labelprop::cli {

/// UTF-16 or UTF-32, by the byte-order mark or the zeros in the first characters. Else null.
const char* wide_encoding_of(std::string_view start);

/// What an XML declaration names, or nothing.
std::string declared_encoding_of(std::string_view text);

bool is_known_encoding(const std::string& encoding);
bool is_utf8(std::string_view text);

struct converted_text {
  std::string text;
  bool whole = false;  ///< If not, `text` ends before the first invalid byte.
};

converted_text to_utf8(std::string_view text, const std::string& encoding);

/// Keeps what is valid UTF-8, and takes each other byte for Windows-1252.
std::string mend_utf8(std::string_view text);

/// Nothing for a number that is no character.
std::string utf8_of(std::uint32_t code_point);

}  // namespace labelprop::cli
