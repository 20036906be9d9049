#include "formats/matrix_layout.hpp"

#include <algorithm>
#include <functional>
#include <set>
#include <span>

#include "formats/edge_list_facts.hpp"
#include "input/numbers.hpp"
#include "input/records.hpp"
#include "input/table.hpp"
#include "input/words.hpp"
#include "support/errors.hpp"
#include "tables/matrix.hpp"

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
    layout_.start = has_title_ ? top.start : sample_.start;
    layout_.columns = std::max(width, top.fields.size());
    const bool has_header = rows_.size() > 1 && (has_names(top) || has_numbers_as_names(top));
    if (has_header) {
      take_header(width);
    }
    for (std::size_t i = 0; i < layout_.columns && i < 200 && layout_.decimal_mark == 0; ++i) {
      layout_.decimal_mark = sample_.decimal_mark(i + first_cell());
    }
    layout_.is_evident = read_edge_list_facts(*file_).format.empty() && is_evident();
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
      has_title_ = true;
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
    corner_ = lacks_corner ? "" : top[0];
    // Numbers in the first column are names if they are those of the columns.
    layout_.has_row_names = has_words || corner_.empty() ||
                            (rows_[0][0] == top[1] && rows_.back()[0] == top[rows_.size()]);
    const std::size_t skipped = layout_.has_row_names && !lacks_corner ? 1 : 0;
    for (const std::string_view name : std::span(top.fields).subspan(skipped)) {
      layout_.column_names.emplace_back(
          layout_.has_row_names ? name : whole_spelling(name).value_or(std::string(name)));
    }
    layout_.columns = layout_.column_names.size();
    layout_.start = rows_.front().start;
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

  [[nodiscard]] bool is_evident() const {
    tables::matrix top{.rows = rows_.size(),
                       .columns = layout_.columns,
                       .column_names = layout_.column_names,
                       .row_title = corner_};
    for (vertex_id row = 0; row < rows_.size(); ++row) {
      const std::span<const std::string_view> cells =
          std::span(rows_[row].fields).subspan(first_cell());
      if (layout_.separator == blanks && !layout_.has_row_names &&
          cells.size() != layout_.columns) {
        return false;
      }
      top.row_names.insert(top.row_names.end(), first_cell(), std::string(rows_[row][0]));
      for (vertex_id column = 0; column < cells.size(); ++column) {
        const double value = read_number(cells[column], layout_.decimal_mark).value_or(0);
        top.cells.insert(top.cells.end(), value == 0 ? 0 : 1, {row, column, value});
      }
    }
    return tables::is_evidently_a_matrix(top, has_rows(layout_.columns));
  }

  const text_file* file_;
  table_sample sample_;
  std::span<const record> rows_;
  matrix_layout layout_{.separator = sample_.separator};
  std::string corner_;
  bool has_title_ = false;
};

}  // namespace

bool is_empty_cell(std::string_view cell) {
  return cell.empty() || is_among(cell, "na nan n/a null - .");
}

std::optional<matrix_layout> survey_matrix(const text_file& file, char separator) {
  return matrix_surveyor(file, separator).survey();
}

}  // namespace labelprop::cli
