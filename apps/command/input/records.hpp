// A text as rows of fields.
#pragma once

#include <cstddef>
#include <list>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "input/lines.hpp"
#include "input/text_file.hpp"

namespace labelprop::cli {

/// As a separator: any run of spaces and tabs.
inline constexpr char blanks = ' ';

/// A row that is neither empty nor a comment, without the empty fields at its end.
struct record {
  std::size_t line = 0;
  line_cursor start{};     ///< From where it can be read again.
  bool after_gap = false;  ///< An empty row is above it.
  std::vector<std::string_view> fields = {};
  std::list<std::string> unquoted = {};  ///< The fields that are not in the file as they are.

  /// Empty past the end.
  std::string_view operator[](std::size_t i) const {
    return i < fields.size() ? fields[i] : std::string_view();
  }
};

/// The column that a flag names. Letter case and a type decide only between two.
std::optional<std::size_t> column_named(const record& header, std::string_view wanted);

/// The first names, for a message.
std::string listing_of(const record& header);

/// Fields are trimmed, and may be quoted as in RFC 4180. A comment starts with `#` or `%`, at the
/// start of a line, or between blanks after the second field. A sheet has no comments.
class record_cursor {
 public:
  explicit record_cursor(const text_file& file, char separator = blanks)
      : record_cursor(file, separator, line_cursor(file.text())) {}
  record_cursor(const text_file& file, char separator, line_cursor start)
      : file_(&file), separator_(separator), lines_(start) {}

  /// Returns false at the end of the file.
  bool next(record& found);

  /// From now on a row of so many fields is data even if it starts with a name like `#tag`.
  void expect_width(std::size_t width) { width_ = width; }

  [[nodiscard]] line_cursor& lines() { return lines_; }

  /// The fields of one line that need not be a row, such as a comment. Nothing if it is malformed.
  static std::optional<record> split_alone(const text_file& file, char separator,
                                           std::string_view line);

 private:
  bool is_comment(std::string_view line);
  void check_length(std::size_t line, std::size_t length) const;
  void split(std::string_view line, record& found);
  bool take_quoted(std::string_view& line, record& found);

  const text_file* file_;
  char separator_;
  line_cursor lines_;
  std::size_t width_ = 0;
  std::optional<bool> has_marked_fields_;
};

}  // namespace labelprop::cli
