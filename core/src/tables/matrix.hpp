// Whether a table of numbers is a matrix, and which graph a matrix is.
#pragma once

#include <labelprop/graph/adjacency.hpp>

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "tables/table.hpp"

namespace labelprop::tables {

struct matrix {
  std::size_t rows = 0;
  std::size_t columns = 0;
  std::vector<std::string> row_names = {};  ///< Empty if there are none.
  std::vector<std::string> column_names = {};
  std::string row_title = {};  ///< What the rows are, as a crosstab says. It may be empty.
  std::string column_title = {};
  std::vector<weighted_edge> cells = {};  ///< Those that are not 0, by row and then by column.
};

/// Whether a table that starts with these rows cannot well be one of edges. `is_square` is about
/// the whole table.
bool is_evidently_a_matrix(const matrix& top, bool is_square);

struct matrix_options {
  std::optional<bool> two_sides = {};
  bool directed = false;    ///< Each cell is an edge, even if the matrix is symmetric.
  bool is_weighed = false;  ///< The caller has said whether the cells are weights.
};

/// The vertices are the first `rows` rows, and after them the `own_columns`.
struct matrix_graph {
  std::size_t rows = 0;
  std::vector<vertex_id> own_columns = {};  ///< Those that are not the vertex of a row.
  bool has_two_sides = false;
  std::vector<weighted_edge> edges = {};
  bool directed = false;
  std::vector<std::string> left_out = {};  ///< Sentences for a summary.
};

/// Throws a `refusal` if it is open whether rows and columns are the same vertices, or whether the
/// cells are distances.
matrix_graph graph_of(matrix given, const matrix_options& options, const option_words& words);

}  // namespace labelprop::tables
