// An adjacency or similarity matrix as a table: with or without names, square or of two sides.
#include <labelprop/text.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <tuple>
#include <utility>
#include <vector>

#include "formats/column_names.hpp"
#include "formats/formats.hpp"
#include "formats/graph_builder.hpp"
#include "formats/matrix_layout.hpp"
#include "input/numbers.hpp"
#include "input/records.hpp"
#include "input/words.hpp"

namespace labelprop::cli {
namespace {

bool comes_before(const weighted_edge& a, const weighted_edge& b) {
  return std::tie(a.source, a.target) < std::tie(b.source, b.target);
}

class cell_table_reader {
 public:
  cell_table_reader(const text_file& file, const read_options& reading, matrix_layout layout)
      : file_(&file),
        reading_(&reading),
        layout_(std::move(layout)),
        builder_(file, reading, "matrix") {}

  input_graph read() && {
    if (layout_.has_title) {
      builder_.note("The text above the matrix is taken for a title.");
    }
    read_cells();
    bool directed = false;
    if (const auto columns = vertices_of_columns()) {
      for (weighted_edge& cell : cells_) {
        cell.target = (*columns)[cell.target];
      }
      builder_.declare(1, rows_);
      builder_.relabel(layout_.has_row_names ? row_names_ : layout_.column_names);
      directed = settle_square();
    } else {
      refuse_stray_names();
      name_two_sides();
    }
    for (const weighted_edge& cell : cells_) {
      builder_.add_edge(cell.source, cell.target);
      if (weighted_) {
        builder_.weigh(cell.weight);
      }
    }
    builder_.drop_weights_of_one();
    return std::move(builder_).finish(directed, "the cells");
  }

 private:
  /// Between blanks, a row is whole or ends at the diagonal.
  void check_width(const record& row, std::size_t first) const {
    const std::size_t cells = row.fields.size() - first;
    if (cells > layout_.columns ||
        (layout_.separator == blanks && cells != layout_.columns && cells != rows_ + 1)) {
      file_->fail(row.line, "This row has ", cells, " cells, but the matrix has ", layout_.columns,
                  " columns.");
    }
  }

  void read_cells() {
    const char mark = reading_->decimal_mark != 0 ? reading_->decimal_mark : layout_.decimal_mark;
    const std::size_t first = layout_.has_row_names ? 1 : 0;
    record_cursor cursor(*file_, layout_.separator, layout_.start);
    cursor.expect_width(layout_.columns + first);
    for (record row; cursor.next(row); ++rows_) {
      check_width(row, first);
      if (row.after_gap && first == 0 && rows_ > 0) {
        gap_line_ = row.line;
      }
      row_names_.emplace_back(first == 0 ? "" : row[0]);
      if (first > 0 && (row[0].empty() || row.fields.size() == 1) && odd_line_ == 0) {
        odd_line_ = row.line;
      }
      for (std::size_t i = first; i < row.fields.size(); ++i) {
        const double weight = row[i] == "0" || is_empty_cell(row[i])
                                  ? 0
                                  : builder_.weight_in(row.line, row[i], mark, {"cell", ""});
        if (weight != 0) {
          cells_.push_back(
              {static_cast<vertex_id>(rows_), static_cast<vertex_id>(i - first), weight});
        }
      }
    }
    if (gap_line_ != 0 && rows_ < layout_.columns) {
      file_->fail(gap_line_,
                  "Above this is an empty row, which may be a vertex or a gap. Fill it with zeros, "
                  "or remove it.");
    }
  }

  /// The row of each column's vertex, or nothing if the columns are other vertices.
  [[nodiscard]] std::optional<std::vector<vertex_id>> vertices_of_columns() {
    if (rows_ != layout_.columns || reading_->two_sides) {
      return std::nullopt;
    }
    name_table rows;
    std::ranges::for_each(row_names_, [&](const std::string& name) { rows.add(name); });
    std::vector<vertex_id> by_place(rows_);
    std::vector<vertex_id> by_name;
    for (vertex_id column = 0; column < rows_; ++column) {
      by_place[column] = column;
      if (const auto row =
              layout_.has_row_names ? rows.find(layout_.column_names[column]) : std::nullopt) {
        by_name.push_back(*row);
      }
    }
    if (by_name.size() == rows_ && rows.size() == rows_) {
      return by_name;
    }
    // R writes `Ann Lee` above a column as `Ann.Lee`, and `1` as `X1` or `V1`.
    if (!layout_.has_row_names || 2 * by_name.size() > rows_ || is_symmetric()) {
      return by_place;
    }
    return std::nullopt;
  }

  /// A row or a column of totals does not make two sides of a square matrix. Numbers tell nothing,
  /// since both sides may count from 1.
  void refuse_stray_names() const {
    if (reading_->two_sides || !layout_.has_row_names) {
      return;
    }
    const bool more_rows = rows_ > layout_.columns;
    const auto& more = more_rows ? row_names_ : layout_.column_names;
    const auto& fewer = more_rows ? layout_.column_names : row_names_;
    const std::set<std::string_view> shared(fewer.begin(), fewer.end());
    const auto is_shared = [&](const std::string& name) { return shared.contains(name); };
    const auto stray = std::ranges::find_if_not(more, is_shared);
    if (stray != more.end() && !std::ranges::all_of(shared, is_number) &&
        std::cmp_equal(std::ranges::count_if(more, is_shared), fewer.size())) {
      file_->fail(layout_.start.number(), "The rows and the columns name the same vertices, but ",
                  shown(*stray), " has no ", more_rows ? "column" : "row",
                  ". Remove it, or complete the matrix.");
    }
  }

  void name_two_sides() {
    if (odd_line_ != 0) {
      builder_.note(
          concat("Line ", odd_line_, " has no name or no cells. It is taken for a vertex."));
    }
    for (const auto* names : {&row_names_, &layout_.column_names}) {
      builder_.note(names->empty() ? "" : doubt_about_total(names->back()));
    }
    builder_.declare_sides(1, rows_, layout_.columns);
    row_names_.insert(row_names_.end(), layout_.column_names.begin(), layout_.column_names.end());
    builder_.name_sides(rows_, row_names_);
    for (weighted_edge& cell : cells_) {
      cell.target += static_cast<vertex_id>(rows_);
    }
  }

  /// Requires sorted cells. Rounding in the last digits does not count.
  [[nodiscard]] bool is_symmetric() const {
    return std::ranges::all_of(cells_, [&](const weighted_edge& cell) {
      const weighted_edge mirrored{cell.target, cell.source};
      const auto found = std::ranges::lower_bound(cells_, mirrored, comes_before);
      return found != cells_.end() && !comes_before(mirrored, *found) &&
             std::abs(found->weight - cell.weight) <= 1e-6 * std::abs(cell.weight);
    });
  }

  /// Leaves one cell for each edge. Returns whether the graph is directed.
  bool settle_square() {
    std::ranges::sort(cells_, comes_before);
    const auto is_loop = [](const weighted_edge& cell) { return cell.source == cell.target; };
    const auto is_above = [](const weighted_edge& cell) { return cell.source < cell.target; };
    const auto is_below = [](const weighted_edge& cell) { return cell.source > cell.target; };
    const auto loops = static_cast<std::size_t>(std::ranges::count_if(cells_, is_loop));
    const bool is_like_itself =
        loops == rows_ && std::ranges::all_of(cells_, [&](const weighted_edge& cell) {
          return !is_loop(cell) ||
                 std::abs(cell.weight - cells_[0].weight) <= 1e-6 * std::abs(cell.weight);
        });
    if (is_like_itself && rows_ > 0) {
      std::erase_if(cells_, is_loop);
      builder_.note(
          "The diagonal is the same throughout, as in a matrix of similarities, and is left out.");
    }
    const bool symmetric = is_symmetric();
    if (symmetric && loops == 0 && rows_ > 3 && cells_.size() == rows_ * (rows_ - 1) && weighted_ &&
        reading_->signs == weight_signs::positive) {
      builder_.note(
          "Only the diagonal is 0, as in a matrix of distances. A greater number counts as a "
          "closer tie.");
    }
    if (symmetric && reading_->directed != true) {
      std::erase_if(cells_, is_below);
    }
    return std::ranges::any_of(cells_, is_above) && std::ranges::any_of(cells_, is_below);
  }

  const text_file* file_;
  const read_options* reading_;
  matrix_layout layout_;
  graph_builder builder_;
  bool weighted_ = builder_.takes_weights();
  std::vector<weighted_edge> cells_;  // Those that are not 0, by row and column.
  std::vector<std::string> row_names_;
  std::size_t rows_ = 0;
  std::size_t odd_line_ = 0;  // The first row that lacks its name, or all else.
  std::size_t gap_line_ = 0;
};

}  // namespace

bool looks_like_matrix(const text_file& file) {
  const auto layout = survey_matrix(file, 0);
  return layout && layout->is_evident;
}

input_graph read_matrix(const text_file& file, const read_options& reading) {
  auto layout = survey_matrix(file, reading.separator);
  if (!layout) {
    file.fail(
        1,
        "This is no matrix: but for the first row and column, all cells must be numbers or empty.");
  }
  return cell_table_reader(file, reading, std::move(*layout)).read();
}

}  // namespace labelprop::cli
