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
    std::size_t words = 0;
    std::size_t fields = 0;
    std::size_t width = 0;
    for (const record& row : rows_.subspan(rows_.empty() ? 0 : 1)) {
      words += words_in(row);
      fields += row.fields.size();
      width = std::max(width, row.fields.size());
    }
    // A few spoiled cells leave it a matrix, so that its reader can name them. A column does not.
    if (rows_.empty() || 12 * words > fields || (words > 1 && words + 1 >= rows_.size())) {
      return std::nullopt;
    }
    const record& top = rows_.front();
    layout_.start = layout_.has_title ? top.start : sample_.start;
    layout_.columns = std::max(width, top.fields.size());
    const bool has_header = rows_.size() > 1 && (has_names(top) || has_numbers_as_names(top));
    if (has_header) {
      take_header(width);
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

  /// As from pandas: above an index, or rising above a square, or 0, 1, 2... above any shape.
  [[nodiscard]] bool has_numbers_as_names(const record& top) const {
    const std::size_t count = top.fields.size();
    if (top[0].empty() || count + 1 == rows_[1].fields.size()) {
      return std::set(top.fields.begin(), top.fields.end()).size() == count &&
             std::ranges::none_of(rows_.subspan(1), [](const record& it) { return it[0].empty(); });
    }
    const auto value = [](std::string_view it) {
      return plain_value(whole_spelling(it).value_or(""));
    };
    return count > 2 && value(top[0]) &&
           std::ranges::adjacent_find(top.fields, std::greater_equal(), value) ==
               top.fields.end() &&
           (has_rows(count + 1) ||
            (count > 3 && value(top[count - 1]) == count - 1 && !has_rows(count)));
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
    for (const std::string_view name : std::span(top.fields).subspan(skipped)) {
      layout_.column_names.emplace_back(
          layout_.has_row_names ? name : whole_spelling(name).value_or(std::string(name)));
    }
    layout_.columns = layout_.column_names.size();
    layout_.start = rows_.front().start;
  }

  [[nodiscard]] double cell(std::size_t row, std::size_t column) const {
    return read_number(rows_[row][column + first_cell()], layout_.decimal_mark).value_or(0);
  }

  [[nodiscard]] bool has_rows(std::size_t wanted) const try {
    std::size_t count = 0;
    record_cursor cursor(*file_, layout_.separator, layout_.start);
    for (record row; count <= wanted && cursor.next(row);) {
      ++count;
    }
    return count == wanted;
  } catch (const input_error&) {
    return false;
  }

  [[nodiscard]] bool has_usual_diagonal() const {
    // In three rows of an edge list, the weight is on the diagonal once.
    const bool needs_symmetry = cell(0, 0) != 0;
    bool fits = !needs_symmetry || layout_.columns > 2;
    for (std::size_t i = 0; i < rows_.size(); ++i) {
      for (std::size_t j = 0; j <= i; ++j) {
        fits = fits && cell(i, i) == cell(0, 0) && (!needs_symmetry || cell(i, j) == cell(j, i));
      }
    }
    return fits;
  }

  /// The share of the sample's cells that are 0 or 1, which few ids are.
  [[nodiscard]] double binary_share() const {
    double others = 0;
    for (std::size_t row = 0; row < rows_.size(); ++row) {
      for (std::size_t i = 0; i + first_cell() < rows_[row].fields.size(); ++i) {
        others += cell(row, i) == 0 || cell(row, i) == 1 ? 0 : 1;
      }
    }
    return 1 - (others / static_cast<double>(rows_.size() * layout_.columns));
  }

  [[nodiscard]] bool is_evident() const {
    const std::size_t columns = layout_.columns;
    const bool is_square = has_rows(columns);
    if (!layout_.has_row_names) {
      const auto is_full = [&](const record& row) { return row.fields.size() == columns; };
      return (layout_.separator != blanks || std::ranges::all_of(rows_, is_full)) &&
             ((columns > 2 && is_square && (columns > 6 || has_usual_diagonal())) ||
              (columns > 3 && rows_.size() > 2 && binary_share() == 1));
    }
    const std::set<std::string_view> of_columns(layout_.column_names.begin(),
                                                layout_.column_names.end());
    std::set<std::string_view> of_rows;
    for (const record& row : rows_) {
      of_rows.insert(row[0]);
    }
    if (columns < 2 || rows_.size() < 2 || of_rows.size() < rows_.size() - (rows_.size() / 10)) {
      return false;
    }
    const bool same_names = is_square && std::ranges::includes(of_columns, of_rows);
    const bool is_binary = binary_share() > 0.7;
    if (std::ranges::all_of(of_rows, is_number)) {  // It may be a table of edges with an index.
      return columns > 3 ? same_names || is_binary : same_names && has_usual_diagonal();
    }
    return same_names || has_blank_corner_ || (columns > 2 && is_binary) ||
           (columns > 6 && is_square);
  }

  const text_file* file_;
  table_sample sample_;
  std::span<const record> rows_;
  matrix_layout layout_{.separator = sample_.separator};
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
