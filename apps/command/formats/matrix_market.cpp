// Matrix Market (Boisvert, Pozo and Remington 1996). Each entry of the matrix is an edge.
#include <labelprop/graph/adjacency.hpp>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "formats/formats.hpp"
#include "formats/graph_builder.hpp"
#include "input/lines.hpp"
#include "input/numbers.hpp"
#include "input/records.hpp"
#include "input/words.hpp"

namespace labelprop::cli {
namespace {

/// What stands above the first row of numbers.
struct matrix_heading {
  std::string banner;  ///< In lower case.
  std::size_t banner_line = 0;
  std::optional<record> commented_size;
  std::string_view first_row;

  [[nodiscard]] bool says(std::string_view word) const {
    return banner.find(word) != std::string::npos;
  }
};

std::optional<record> three_counts_in(const text_file& file, std::string_view text) {
  auto row = record_cursor::split_alone(file, blanks, text.substr(0, 200));
  const bool fits = row && row->fields.size() == 3 && is_integer((*row)[0]) &&
                    is_integer((*row)[1]) && is_integer((*row)[2]);
  return fits ? std::move(row) : std::nullopt;
}

matrix_heading read_matrix_heading(const text_file& file) {
  matrix_heading heading;
  line_cursor lines(file.text());
  for (std::string_view line; heading.first_row.empty() && lines.next(line);) {
    line = trimmed(line);
    if (!line.starts_with('%')) {
      heading.first_row = line;
      continue;
    }
    line = trimmed(line.substr(line.starts_with("%%") ? 2 : 1));
    if (heading.banner.empty() && same_word(line.substr(0, 12), "matrixmarket")) {
      heading.banner = lower_case(line.substr(0, 200));
      heading.banner_line = lines.number();
    } else if (auto size = three_counts_in(file, line)) {
      size->line = lines.number();
      heading.commented_size = std::move(size);
    }
  }
  return heading;
}

class matrix_reader {
 public:
  matrix_reader(const text_file& file, const read_options& reading)
      : file_(&file),
        heading_(read_matrix_heading(file)),
        cursor_(file),
        builder_(file, reading, "Matrix Market"),
        symmetric_(heading_.says("symmetric") || heading_.says("hermitian")),
        takes_weights_(builder_.takes_weights() && !heading_.says("pattern")),
        has_two_sides_(reading.two_sides == true) {}

  input_graph read() && {
    if (heading_.says("complex") && takes_weights_) {
      file_->fail(heading_.banner_line,
                  "Complex numbers are no weights. To ignore them, pass --weight none.");
    }
    if (heading_.says("skew") && takes_weights_) {
      builder_.graph().notes.emplace_back(
          "The matrix is skew-symmetric. Its weights are those below the diagonal.");
    }
    const record size = read_size();
    rows_ = read_count(*file_, size.line, size[0], "number of rows");
    columns_ = read_count(*file_, size.line, size[1], "number of columns");
    has_two_sides_ = rows_ != columns_ || (has_two_sides_ && !symmetric_);
    if (!has_two_sides_) {
      builder_.declare(size.line, rows_);
    } else if (symmetric_) {
      file_->fail(size.line, "A symmetric matrix must be square, but this line says ", rows_,
                  " by ", columns_, ". Is the size line missing?");
    } else {
      builder_.declare_sides(size.line, rows_, columns_);
    }
    if (heading_.says("array")) {
      read_array(size.line);
    } else {
      read_entries(size.line, read_count(*file_, size.line, size[2], "number of entries"));
    }
    return std::move(builder_).finish(heading_.says("general") && !has_two_sides_,
                                      "the values of the matrix");
  }

 private:
  /// Network Repository has files with the size line in a comment.
  record read_size() {
    if (heading_.commented_size && !heading_.says("array")) {
      const auto first = three_counts_in(*file_, heading_.first_row);
      if (!first || std::to_string(count_rows()) == (*heading_.commented_size)[2]) {
        return std::move(*heading_.commented_size);
      }
    }
    record size;
    if (!cursor_.next(size)) {
      file_->fail(last_line_of(file_->text()), "The file ends before its size line.");
    }
    return size;
  }

  [[nodiscard]] std::size_t count_rows() const {
    record_cursor cursor = cursor_;
    std::size_t count = 0;
    for (record row; cursor.next(row);) {
      ++count;
    }
    return count;
  }

  void add(std::size_t row, std::size_t column, std::string_view value, std::size_t line) {
    builder_.add_edge(static_cast<vertex_id>(row),
                      static_cast<vertex_id>(column + (has_two_sides_ ? rows_ : 0)));
    if (takes_weights_ && !value.empty()) {
      builder_.weigh(builder_.weight_in(line, value, 0));
    }
  }

  void read_entries(std::size_t size_line, std::size_t promised) {
    // Some files say `real` and have no values at all, so the first entry tells.
    std::optional<bool> has_values;
    for (record entry; cursor_.next(entry);) {
      const vertex_id row = builder_.numbered(entry.line, entry[0], rows_);
      add(row, builder_.numbered(entry.line, entry[1], columns_), entry[2], entry.line);
      has_values = has_values.value_or(!entry[2].empty());
      if (*has_values && entry[2].empty() && takes_weights_) {
        file_->fail(entry.line, "The line ends before the value.");
      }
    }
    check_count(*file_, size_line, promised, builder_.edge_count(), "entries");
  }

  /// All values, column by column. A symmetric matrix has only its lower triangle.
  void read_array(std::size_t size_line) {
    const std::size_t below = heading_.says("skew") ? 1 : 0;
    const std::size_t promised =
        symmetric_ ? (rows_ * (rows_ + 1) / 2) - (below * rows_) : rows_ * columns_;
    std::size_t found = 0;
    std::size_t row = symmetric_ ? below : 0;
    std::size_t column = 0;
    for (record entry; cursor_.next(entry); ++found) {
      if (!is_number(entry[0])) {
        file_->fail(entry.line, "The value ", shown(entry[0]), " is not a number.");
      }
      const auto is_zero = [](std::string_view text) { return read_number(text, '.') == 0.0; };
      if (found < promised && !std::all_of(entry.fields.begin(), entry.fields.end(), is_zero)) {
        add(row, column, entry[0], entry.line);
      }
      if (++row >= rows_) {
        ++column;
        row = symmetric_ ? column + below : 0;
      }
    }
    check_count(*file_, size_line, promised, found, "values");
  }

  const text_file* file_;
  matrix_heading heading_;
  record_cursor cursor_;
  graph_builder builder_;
  bool symmetric_;
  bool takes_weights_;
  bool has_two_sides_;
  std::size_t rows_ = 0;
  std::size_t columns_ = 0;
};

}  // namespace

// Without its banner, a file needs the name .mtx and the size line of a square matrix.
bool looks_like_matrix_market(const text_file& file) {
  const matrix_heading heading = read_matrix_heading(file);
  const auto size = three_counts_in(file, heading.first_row);
  return !heading.banner.empty() || (file.extension() == "mtx" && size &&
                                     (*size)[0] == (*size)[1] && plain_value((*size)[0]) > 1U);
}

input_graph read_matrix_market(const text_file& file, const read_options& reading) {
  return matrix_reader(file, reading).read();
}

}  // namespace labelprop::cli
