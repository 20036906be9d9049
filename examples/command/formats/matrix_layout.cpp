#include "formats/matrix_layout.hpp"

#include <algorithm>
#include <functional>
#include <set>
#include <span>

#include "formats/column_names.hpp"
#include "formats/edge_list_facts.hpp"
#include "input/numbers.hpp"
#include "input/records.hpp"
#include "input/table.hpp"
#include "input/words.hpp"
#include "support/errors.hpp"

namespace labelprop::cli {
namespace {

bool is_cell(std::string_view field) { return is_empty_cell(field) || is_number(field); }

/// The fields after the first that are no cells.
std::size_t words_in(const record& row) {
  return static_cast<std::size_t>(
      std::count_if(row.fields.begin() + 1, row.fields.end(), std::not_fn(is_cell)));
}

bool is_row_of_cells(const record& row) { return 2 * words_in(row) < row.fields.size(); }

bool has_names(const record& row) { return !is_cell(row[0]) || !is_row_of_cells(row); }

/// A few spoiled cells leave it a matrix, so that its reader can name them. A column of them does
/// not.
bool are_rows_of_cells(std::span<const record> rows) {
  std::size_t words = 0;
  std::size_t fields = 0;
  for (const record& row : rows) {
    words += words_in(row);
    fields += row.fields.size();
  }
  return 12 * words <= fields && words < std::max<std::size_t>(rows.size(), 2);
}

class matrix_surveyor {
 public:
  matrix_surveyor(const text_file& file, char separator)
      : file_(&file),
        sample_(sample_table(
            file, separator,
            [](const record& row) { return row[0].empty() && row.fields.size() > 2; })),
        rows_(sample_.rows) {}

  std::optional<matrix_layout> survey() && {
    pass_title();
    if (rows_.empty() || !are_rows_of_cells(rows_.subspan(1))) {
      return std::nullopt;
    }
    layout_.separator = sample_.separator;
    layout_.start = layout_.has_title ? rows_.front().start : sample_.start;
    const record& top = rows_.front();
    std::size_t width = 0;
    for (const record& row : rows_.subspan(1)) {
      width = std::max(width, row.fields.size());
    }
    const bool has_header =
        rows_.size() > 1 && (has_names(top) || names_the_rows(top) || numbers_the_columns(top));
    if (has_header) {
      take_header(width);
    } else {
      layout_.has_row_names = false;
      layout_.columns = std::max(width, top.fields.size());
    }
    for (std::size_t i = 0; i < layout_.columns && i < 200 && layout_.decimal_mark == 0; ++i) {
      layout_.decimal_mark = sample_.decimal_mark(i + first_cell());
    }
    layout_.is_evident = !(has_header && named_ends(top)) &&
                         read_edge_list_facts(*file_).format.empty() && is_evident();
    return std::move(layout_);
  }

 private:
  [[nodiscard]] std::size_t first_cell() const { return layout_.has_row_names ? 1 : 0; }

  /// A title is far shorter than the row below it, or stands above a header.
  void pass_title() {
    for (std::size_t i = 0; i < max_heading_rows && rows_.size() > 2; ++i) {
      const bool above_header = !is_row_of_cells(rows_[1]) || rows_[1][0].empty();
      const bool is_lone_text =
          !is_cell(rows_[0][0]) && (rows_[0].fields.size() == 1 || rows_[1].after_gap);
      if (!is_lone_text && (!above_header || !has_names(rows_[1]))) {
        return;
      }
      rows_ = rows_.subspan(1);
      layout_.has_title = true;
    }
  }

  /// Whether a row of numbers repeats the first fields of the rows below, after an empty corner or
  /// none. pandas writes its indices so.
  [[nodiscard]] bool names_the_rows(const record& top) const {
    const std::size_t corner = top[0].empty() ? 1 : 0;
    if (corner == 0 && top.fields.size() + 1 != rows_[1].fields.size()) {
      return false;
    }
    const std::set<std::string_view> names(top.fields.begin(), top.fields.end());
    return names.size() == top.fields.size() &&
           std::ranges::none_of(rows_.subspan(1), [](const record& row) { return row[0].empty(); });
  }

  /// Rising integers above a square, or 0, 1, 2... above any other shape, as from pandas.
  [[nodiscard]] bool numbers_the_columns(const record& top) const {
    const std::size_t count = top.fields.size();
    return count > 2 && std::ranges::all_of(top.fields, is_integer) &&
           std::ranges::adjacent_find(top.fields, std::greater_equal(), plain_value) ==
               top.fields.end() &&
           (has_rows(count + 1) ||
            (count > 3 && plain_value(top.fields.back()) == count - 1 && !has_rows(count)));
  }

  void take_header(std::size_t width) {
    const record& top = rows_.front();
    rows_ = rows_.subspan(1);
    const bool has_words =
        !std::ranges::all_of(rows_, [](const record& row) { return is_cell(row[0]); });
    const bool lacks_corner = width == top.fields.size() + 1;
    has_blank_corner_ = lacks_corner || top[0].empty();
    // Numbers in the first column are names if they are those of the columns.
    layout_.has_row_names = has_words || has_blank_corner_ ||
                            (rows_[0][0] == top[1] && rows_.back()[0] == top[rows_.size()]);
    const std::size_t skipped = layout_.has_row_names && !lacks_corner ? 1 : 0;
    layout_.column_names.assign(top.fields.begin() + static_cast<std::ptrdiff_t>(skipped),
                                top.fields.end());
    layout_.columns = layout_.column_names.size();
    layout_.start = rows_.front().start;
  }

  [[nodiscard]] double cell(std::size_t row, std::size_t column) const {
    return read_number(rows_[row][column + first_cell()], layout_.decimal_mark).value_or(0);
  }

  [[nodiscard]] bool is_square() const { return has_rows(layout_.columns); }

  [[nodiscard]] bool has_rows(std::size_t wanted) const {
    std::size_t count = 0;
    try {
      record_cursor cursor(*file_, layout_.separator, layout_.start);
      for (record row; count <= wanted && cursor.next(row);) {
        ++count;
      }
    } catch (const input_error&) {
      return false;
    }
    return count == wanted;
  }

  [[nodiscard]] bool has_usual_diagonal() const {
    bool symmetric = true;
    for (std::size_t i = 0; i < rows_.size(); ++i) {
      if (cell(i, i) != cell(0, 0)) {
        return false;
      }
      for (std::size_t j = 0; j < i; ++j) {
        symmetric = symmetric && cell(i, j) == cell(j, i);
      }
    }
    // In three rows of an edge list, the weight is on the diagonal once.
    return cell(0, 0) == 0 || (symmetric && layout_.columns > 2);
  }

  /// The share of the sample's cells that are 0 or 1, which few ids are.
  [[nodiscard]] double binary_share() const {
    double binary = 0;
    for (std::size_t row = 0; row < rows_.size(); ++row) {
      binary += static_cast<double>(layout_.columns);
      for (std::size_t i = 0; i + first_cell() < rows_[row].fields.size(); ++i) {
        binary -= cell(row, i) == 0 || cell(row, i) == 1 ? 0 : 1;
      }
    }
    return binary / static_cast<double>(rows_.size() * layout_.columns);
  }

  [[nodiscard]] bool is_evident() const {
    const std::size_t columns = layout_.columns;
    if (columns < 2) {
      return false;
    }
    if (!layout_.has_row_names) {
      const bool full = std::ranges::all_of(
          rows_, [&](const record& row) { return row.fields.size() == columns; });
      if (!full && layout_.separator == blanks) {
        return false;
      }
      return (columns > 2 && is_square() && (columns > 6 || has_usual_diagonal())) ||
             (columns > 3 && rows_.size() > 2 && binary_share() == 1);
    }
    const std::set<std::string_view> of_columns(layout_.column_names.begin(),
                                                layout_.column_names.end());
    std::set<std::string_view> of_rows;
    for (const record& row : rows_) {
      of_rows.insert(row[0]);
    }
    if (of_rows.size() < rows_.size() - (rows_.size() / 10) || rows_.size() < 2) {
      return false;
    }
    const bool rows_are_words = !std::ranges::all_of(of_rows, is_number);
    const bool same_names = std::ranges::includes(of_columns, of_rows) && is_square();
    if (!rows_are_words) {  // It may be a table of edges with an index.
      return (same_names && (columns > 3 || has_usual_diagonal())) ||
             (columns > 3 && binary_share() > 0.7);
    }
    return same_names || has_blank_corner_ || (columns > 2 && binary_share() > 0.7) ||
           (columns > 6 && is_square());
  }

  const text_file* file_;
  table_sample sample_;
  std::span<const record> rows_;
  matrix_layout layout_;
  bool has_blank_corner_ = false;
};

}  // namespace

bool is_empty_cell(std::string_view cell) {
  return cell.empty() || is_among(cell, "na nan n/a null - .");
}

std::optional<matrix_layout> survey_matrix(const text_file& file, char separator) {
  return matrix_surveyor(file, separator).survey();
}

}  // namespace labelprop::cli
