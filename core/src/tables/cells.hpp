// What the text of a cell spells. Letter case is that of ASCII, whatever the locale.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>

namespace labelprop::tables {

constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
constexpr bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }

/// What databases and spreadsheets write for a missing value. No vertex is called so.
inline constexpr std::array<std::string_view, 9> missing_marks{
    "\\N", "#N/A", "#REF!", "#VALUE!", "#NAME?", "#DIV/0!", "#NUM!", "#NULL!", "<NA>"};

std::string lower_case(std::string_view text);
bool same_word(std::string_view one, std::string_view other);

/// Whether it is one of the `words`, which are separated by spaces.
bool is_among(std::string_view word, std::string_view words);

/// Digits, of any length, perhaps after a minus sign.
bool is_integer(std::string_view text);

/// The order of vertices whose names are all integers: by value, and then `007` before `7`.
bool is_less_in_value(std::string_view one, std::string_view other);

/// `12` for `12.0` or `1.2e1`, as a program that holds ids as real numbers writes them.
std::optional<std::string> whole_spelling(std::string_view name);

/// The decimal mark that only this spelling can have: `,` for `0,5` and `.` for `1,234.5`, but 0
/// for `12`, `1,234` and `1.234`.
char decimal_mark_in(std::string_view text);

/// A real number as people and spreadsheets write it. `mark` settles what the spelling leaves
/// open. If it is 0, `1.234` has a decimal point and `1,234` is no number.
std::optional<double> read_number(std::string_view text, char mark);

bool is_number(std::string_view text);

/// A date or a time of day, such as `2020-01-31 12:00` or `31.01.2020`.
bool is_date(std::string_view text);

/// A year from 1900 to 2100, a date of those years such as 20200131, or a Unix time from 1990 on,
/// in seconds or a finer unit.
bool may_be_time(double value);

/// A cell as a message shows it: in quotes, cut short, and without control characters.
std::string shown(std::string_view field);

}  // namespace labelprop::tables
