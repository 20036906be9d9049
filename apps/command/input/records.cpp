#include "input/records.hpp"

#include <labelprop/text.hpp>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "input/limits.hpp"
#include "input/numbers.hpp"
#include "input/words.hpp"
#include "support/errors.hpp"
#include "tables/names.hpp"

namespace labelprop::cli {
namespace {

bool starts_comment(std::string_view text) {
  return text.starts_with('#') || text.starts_with('%');
}

/// A doubled quote is one, and a line break is LF.
std::string without_escapes(std::string_view text) {
  std::string plain;
  for (std::size_t i = 0; i < text.size(); ++i) {
    plain += text[i] == '\r' ? '\n' : text[i];
    i += text[i] == '"' || text.substr(i).starts_with("\r\n") ? 1U : 0U;
  }
  return plain;
}

}  // namespace

std::optional<std::size_t> column_named(const record& header, std::string_view wanted) {
  auto found = std::ranges::find(header.fields, wanted);
  if (found == header.fields.end()) {
    found = std::ranges::find_if(header.fields, [&](std::string_view name) {
      return same_word(name, wanted) || same_word(tables::without_type(name), wanted);
    });
  }
  return found == header.fields.end() || wanted.empty()
             ? std::nullopt
             : std::optional<std::size_t>(found - header.fields.begin());
}

std::string listing_of(const record& header) {
  std::string names;
  for (std::size_t i = 0; i < std::min<std::size_t>(header.fields.size(), 20); ++i) {
    names += concat(i == 0 ? "" : ", ", shown(header[i]));
  }
  return names;
}

bool record_cursor::next(record& found) {
  found.fields.clear();
  found.unquoted.clear();
  found.after_gap = false;
  while (found.fields.empty()) {
    found.start = lines_;
    std::string_view line;
    if (!lines_.next(line)) {
      return false;
    }
    found.line = lines_.number();
    check_length(found.line, line.size());
    if (!is_comment(line)) {
      split(line, found);
      found.after_gap |= found.fields.empty();
    }
  }
  return true;
}

std::optional<record> record_cursor::split_alone(const text_file& file, char separator,
                                                 std::string_view line) {
  try {
    record found;
    record_cursor(file, separator, line_cursor()).split(line, found);
    return found;
  } catch (const input_error&) {
    return std::nullopt;
  }
}

bool record_cursor::is_comment(std::string_view line) {
  skip_blanks(line, separator_ == blanks ? '\0' : separator_);
  if (!starts_comment(line) || !file_->sheet().empty()) {
    return false;
  }
  if (separator_ == blanks || line.size() < 2 ||
      (!is_letter(line[1]) && !is_digit(line[1]) && is_ascii(line[1]))) {
    return true;
  }
  // `#12,13` is a row that was commented out, unless other fields start with the mark too.
  if (is_digit(line[1])) {
    if (!has_marked_fields_) {
      has_marked_fields_ =
          file_->text().find(std::string{separator_, '#'}) != std::string_view::npos;
    }
    if (line[0] != '#' || !*has_marked_fields_) {
      return true;
    }
  }
  const std::optional<record> row = split_alone(*file_, separator_, line);
  return !row || (row->fields.size() != width_ && !(*row)[1].starts_with('#'));
}

void record_cursor::check_length(std::size_t line, std::size_t length) const {
  if (length > max_row) {
    file_->fail(line, "The row is longer than the limit of ", max_row / mebibyte, " MiB.");
  }
}

void record_cursor::split(std::string_view line, record& found) {
  bool was_quoted = false;
  while (true) {
    skip_blanks(line, separator_ == blanks ? '\0' : separator_);
    if (line.empty() || (separator_ == blanks && starts_comment(line) && found.fields.size() > 1)) {
      break;
    }
    was_quoted = line.starts_with('"') && take_quoted(line, found);
    if (was_quoted) {
      line.remove_prefix(line.starts_with(separator_) ? 1 : 0);
    } else if (separator_ == blanks) {
      found.fields.push_back(take_word(line));
    } else {
      const std::size_t length = std::min(line.find(separator_), line.size());
      found.fields.push_back(trimmed(line.substr(0, length)));
      line.remove_prefix(std::min(length + 1, line.size()));
    }
  }
  while (!found.fields.empty() && found.fields.back().empty()) {
    found.fields.pop_back();
  }
  // Some programs end each line in a semicolon, as in `1 2;`.
  if (std::string_view* const last = found.fields.size() > 1 ? &found.fields.back() : nullptr;
      last != nullptr && last->ends_with(';') && !was_quoted &&
      is_number(last->substr(0, last->size() - 1))) {
    last->remove_suffix(1);
  }
}

/// Returns false if the quotes are part of the field, as in `"Buzz" Aldrin`. If the field goes on
/// below, `line` grows to hold it.
bool record_cursor::take_quoted(std::string_view& line, record& found) {
  std::size_t close = 1;
  while (close == line.size() || line[close] != '"' || line.substr(close).starts_with("\"\"")) {
    if (close < line.size()) {
      close += line[close] == '"' ? 2U : 1U;
    } else if (std::string_view more; separator_ != blanks && lines_.next(more)) {
      line = {line.begin(), more.end()};
      check_length(found.line, line.size());
    } else {
      file_->fail(found.line, "A quote is never closed: ", shown(line), ".");
    }
  }
  const std::string_view inside = line.substr(1, close - 1);
  std::string_view after = line.substr(close + 1);
  if (separator_ != blanks) {
    skip_blanks(after, separator_);
  }
  if (!after.empty() && !after.starts_with(separator_) && blank_length(after) == 0) {
    if (inside.find_first_of(std::string{separator_, '\n', '\r'}) != std::string_view::npos) {
      file_->fail(found.line, "A quote is missing, or text follows one: ", shown(line), ".");
    }
    return false;
  }
  const bool as_it_is = inside.find_first_of("\"\r") == std::string_view::npos;
  found.fields.push_back(as_it_is ? inside : found.unquoted.emplace_back(without_escapes(inside)));
  line = after;
  return true;
}

}  // namespace labelprop::cli
