// A text file that every rank can open, and of which each reads one stretch.
#pragma once

#include <labelprop/distributed/graph.hpp>

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "input/records.hpp"
#include "input/text_file.hpp"
#include "support/file_handle.hpp"

namespace labelprop::cli {

class shared_file {
 public:
  /// Collective. Throws input_error for what cannot be read from the middle, such as gzip or a
  /// pipe.
  shared_file(ranks& all, const std::string& path);

  [[nodiscard]] std::size_t size() const { return size_; }

  /// The first lines, the same on every rank. It also names the file in messages.
  [[nodiscard]] const text_file& head() const { return head_; }

  /// Shares out the lines below the first `heading` ones. Collective.
  void divide(std::size_t heading, char separator);

  /// Some rows from all over this rank's stretch. They are valid until the next call of anything.
  std::vector<record> sample(std::size_t count);

  /// Returns false at the end of this rank's stretch.
  bool next(record& row);

  /// Whether the last row is the file's last line, and has no end.
  [[nodiscard]] bool ends_abruptly();

  /// A vertex's id, or else it fails. `what` may name another use of such a number.
  [[nodiscard]] global_id read_id(std::size_t line, std::string_view text,
                                  std::string_view what = "vertex") const;

 private:
  [[nodiscard]] std::string read(std::size_t first, std::size_t last) const;
  [[nodiscard]] std::string read_head();
  [[nodiscard]] std::size_t line_start_from(std::size_t place) const;
  /// Whole lines from `place` on, which it moves past them.
  [[nodiscard]] std::string take_lines(std::size_t& place) const;

  ranks* all_;
  std::string path_;
  file_handle file_;
  std::size_t size_ = 0;
  text_file head_;
  char separator_ = blanks;
  std::size_t next_ = 0;
  std::size_t end_ = 0;
  std::string chunk_;
  std::optional<record_cursor> rows_;
};

}  // namespace labelprop::cli
