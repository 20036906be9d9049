// An adjacency or similarity matrix as a table: with or without names, square or of two sides.
#include <algorithm>
#include <cstddef>
#include <iterator>
#include <string>
#include <utility>
#include <vector>

#include "formats/formats.hpp"
#include "formats/graph_builder.hpp"
#include "formats/matrix_layout.hpp"
#include "input/numbers.hpp"
#include "input/records.hpp"
#include "input/words.hpp"
#include "tables/matrix.hpp"

namespace labelprop::cli {
namespace {

class cell_table_reader {
 public:
  cell_table_reader(const text_file& file, const read_options& reading, matrix_layout layout)
      : file_(&file),
        reading_(&reading),
        layout_(std::move(layout)),
        builder_(file, reading, "matrix") {}

  input_graph read() && {
    read_cells();
    std::vector<std::string> names =
        matrix_.row_names.empty() ? layout_.column_names : matrix_.row_names;
    const tables::matrix_graph found = graph_of_cells();
    names.resize(found.rows);
    for (const vertex_id column : found.own_columns) {
      names.push_back(layout_.column_names.empty() ? "" : layout_.column_names[column]);
    }
    if (found.has_two_sides) {
      std::fill_n(names.begin(), layout_.has_row_names ? 0 : found.rows, "");
      builder_.declare_sides(1, found.rows, found.own_columns.size());
      builder_.name_sides(found.rows, names);
    } else {
      builder_.declare(1, names.size());
      builder_.relabel(names);
    }
    const bool weighted = builder_.takes_weights();
    for (const weighted_edge& edge : found.edges) {
      builder_.add_edge(edge.source, edge.target);
      if (weighted) {
        builder_.weigh(edge.weight);
      }
    }
    builder_.drop_weights_of_one();
    std::ranges::copy(found.left_out, std::back_inserter(builder_.graph().notes));
    return std::move(builder_).finish(found.directed, "the cells");
  }

 private:
  tables::matrix_graph graph_of_cells() try {
    return tables::graph_of(std::move(matrix_),
                            {.two_sides = reading_->two_sides,
                             .directed = reading_->directed == true,
                             .is_weighed = !reading_->weight.empty()},
                            flag_words);
  } catch (const tables::refusal& cause) {
    file_->fail(std::max<std::size_t>(layout_.start.number(), 1), cause.what());
  }

  /// Between blanks, a row is whole or ends at the diagonal.
  void check_width(const record& row, std::size_t first) const {
    const std::size_t cells = row.fields.size() - first;
    if (cells > layout_.columns ||
        (layout_.separator == blanks && cells != layout_.columns && cells != matrix_.rows + 1)) {
      file_->fail(row.line, "This row has ", cells, " cells, but the matrix has ", layout_.columns,
                  " columns.");
    }
  }

  void read_cells() {
    const char mark = reading_->decimal_mark != 0 ? reading_->decimal_mark : layout_.decimal_mark;
    const std::size_t first = layout_.has_row_names ? 1 : 0;
    std::size_t gap_line = 0;
    record_cursor cursor(*file_, layout_.separator, layout_.start);
    cursor.expect_width(layout_.columns + first);
    for (record row; cursor.next(row); ++matrix_.rows) {
      check_width(row, first);
      if (row.after_gap && first == 0 && matrix_.rows > 0) {
        gap_line = row.line;
      }
      if (first > 0 && (row[0].empty() || (row.fields.size() == 1 && row.after_gap))) {
        file_->fail(row.line, "This row has no ", row[0].empty() ? "name" : "cells",
                    ". Complete it, or remove it.");
      }
      matrix_.row_names.insert(matrix_.row_names.end(), first, std::string(row[0]));
      for (std::size_t i = first; i < row.fields.size(); ++i) {
        const double weight = row[i] == "0" || is_empty_cell(row[i])
                                  ? 0
                                  : builder_.weight_in(row.line, row[i], mark, {"cell", ""});
        if (weight != 0) {
          matrix_.cells.push_back(
              {static_cast<vertex_id>(matrix_.rows), static_cast<vertex_id>(i - first), weight});
        }
      }
    }
    if (gap_line != 0 && matrix_.rows < layout_.columns) {
      file_->fail(gap_line,
                  "Above this is an empty row, which may be a vertex or a gap. Fill it with zeros, "
                  "or remove it.");
    }
  }

  const text_file* file_;
  const read_options* reading_;
  matrix_layout layout_;
  graph_builder builder_;
  tables::matrix matrix_{.columns = layout_.columns, .column_names = layout_.column_names};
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
