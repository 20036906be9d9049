// Small pieces of text. Letter case and blanks are those of ASCII, whatever the locale.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "tables/cells.hpp"

namespace labelprop::cli {

using tables::is_among;
using tables::is_digit;
using tables::is_integer;
using tables::is_letter;
using tables::lower_case;
using tables::same_word;
using tables::shown;
using tables::whole_spelling;

constexpr bool is_line_end(char c) { return c == '\n' || c == '\r'; }
constexpr bool is_ascii(char c) { return static_cast<unsigned char>(c) < 128; }

/// The bytes of the blank that `text` starts with, or 0. No-break spaces count, and so do the
/// byte-order marks that joining files leaves.
constexpr std::size_t blank_length(std::string_view text) {
  if (text.empty() || is_ascii(text.front())) {
    return text.starts_with(' ') || text.starts_with('\t') || text.starts_with('\f') ? 1 : 0;
  }
  if (text.starts_with("\xc2\xa0")) {
    return 2;
  }
  return text.starts_with("\xef\xbb\xbf") ? 3 : 0;
}

/// Takes the blanks off the front, up to a `separator` among them.
void skip_blanks(std::string_view& text, char separator = '\0');
std::string_view trimmed(std::string_view text);

/// Takes the first word off the text. Empty if there is none.
std::string_view take_word(std::string_view& text);

/// The value of a name that is the plain spelling of one: `7`, but not `007` or `+7`.
std::optional<std::uint32_t> plain_value(std::string_view name);

inline constexpr std::string_view packed_extensions = "gz bz2 xz zst zip";

/// In lower case, without the dot, and before any of the `packed_extensions`.
std::string extension_of(std::string_view path);

std::string counted(std::uint64_t count, std::string_view one, std::string_view many);

}  // namespace labelprop::cli
