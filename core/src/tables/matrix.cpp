#include "tables/matrix.hpp"

#include <labelprop/text.hpp>

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <set>
#include <string_view>
#include <tuple>
#include <utility>

#include "tables/cells.hpp"
#include "tables/names.hpp"
#include "tables/roles.hpp"

namespace labelprop::tables {
namespace {

using cell_list = std::vector<weighted_edge>;

constexpr vertex_id no_row = ~vertex_id{0};

bool comes_before(const weighted_edge& a, const weighted_edge& b) {
  return std::tie(a.source, a.target) < std::tie(b.source, b.target);
}

bool is_loop(const weighted_edge& cell) { return cell.source == cell.target; }
bool is_above(const weighted_edge& cell) { return cell.source < cell.target; }
bool is_below(const weighted_edge& cell) { return cell.source > cell.target; }

/// Rounding in the last digits does not count.
bool are_close(double a, double b) { return std::abs(a - b) <= 1e-6 * std::abs(a); }

double cell_at(const cell_list& cells, std::size_t row, std::size_t column) {
  const weighted_edge wanted{static_cast<vertex_id>(row), static_cast<vertex_id>(column)};
  const auto found = std::ranges::lower_bound(cells, wanted, comes_before);
  return found == cells.end() || comes_before(wanted, *found) ? 0 : found->weight;
}

bool is_symmetric(const cell_list& cells) {
  return std::ranges::all_of(cells, [&](const weighted_edge& cell) {
    return are_close(cell.weight, cell_at(cells, cell.target, cell.source));
  });
}

bool has_even_diagonal(const cell_list& cells, std::size_t size) {
  for (std::size_t i = 1; i < size; ++i) {
    if (!are_close(cell_at(cells, 0, 0), cell_at(cells, i, i))) {
      return false;
    }
  }
  return true;
}

/// In three rows of an edge list, the weight is on the diagonal once.
bool has_usual_diagonal(const matrix& top) {
  return has_even_diagonal(top.cells, top.rows) &&
         (cell_at(top.cells, 0, 0) == 0 || (top.columns > 2 && is_symmetric(top.cells)));
}

/// Distances are 0 on the diagonal alone. Their roots obey the triangle inequality, which holds for
/// squared distances and for detours too. The first rows are enough to tell.
bool may_be_distances(const cell_list& cells, std::size_t size, bool symmetric) {
  const auto differs = [&](const weighted_edge& cell) { return cell.weight != cells[0].weight; };
  const bool is_triangle =
      std::ranges::all_of(cells, is_above) || std::ranges::all_of(cells, is_below);
  if (size < 4 || cells.size() * (is_triangle ? 2 : 1) != size * (size - 1) ||
      std::ranges::none_of(cells, differs) || (!is_triangle && !symmetric)) {
    return false;
  }
  size = std::min<std::size_t>(size, 40);
  const auto root = [&](std::size_t i, std::size_t j) {
    return std::sqrt(std::max(cell_at(cells, i, j), cell_at(cells, j, i)));
  };
  for (std::size_t triple = 0; triple < size * size * size; ++triple) {
    const auto [i, j, k] = std::tuple(triple % size, triple / size % size, triple / size / size);
    if (!(root(i, j) <= 1.01 * (root(i, k) + root(k, j)))) {
      return false;
    }
  }
  return true;
}

/// Removes a last row or column of sums. `along` is a cell's row or column, and `across` the other.
void drop_sums(cell_list& cells, std::vector<std::string>& names, std::size_t& count,
               vertex_id weighted_edge::* along, vertex_id weighted_edge::* across,
               std::vector<std::string>& left_out) {
  if (names.size() < 2 || !names_a_sum(names.back())) {
    return;
  }
  const auto is_sum = [&](const weighted_edge& cell) { return cell.*along == count - 1; };
  std::map<vertex_id, std::pair<double, double>> sums;
  for (const weighted_edge& cell : cells) {
    (is_sum(cell) ? sums[cell.*across].first : sums[cell.*across].second) += cell.weight;
  }
  // The sums may have been rounded. If they do not add up, it is a vertex of that name.
  if (std::ranges::all_of(sums, [](const auto& each) {
        return std::abs(each.second.first - each.second.second) <=
               0.02 * std::abs(each.second.first);
      })) {
    left_out.push_back(concat("The ", along == &weighted_edge::source ? "row " : "column ",
                              shown(names.back()), " holds sums, and is left out."));
    std::erase_if(cells, is_sum);
    names.pop_back();
    --count;
  }
}

/// R writes `Ann Lee` above a column as `Ann.Lee`, and `1` as `X1` or `V1`.
bool is_spelled_by_r(const std::string& row, const std::string& column) {
  const auto letters = [](std::string name) {
    std::erase_if(name, [](char c) {
      return !is_letter(c) && !is_digit(c) && static_cast<unsigned char>(c) < 128;
    });
    return name;
  };
  return is_among(letters(column), concat(letters(row), " X", letters(row), " V", letters(row)));
}

/// For each column, the row that is the same vertex, or `no_row`.
std::vector<vertex_id> rows_of_columns(const matrix& given, std::optional<bool> two_sides,
                                       const option_words& words) {
  std::vector<vertex_id> rows(given.columns, no_row);
  if (two_sides == true) {
    return rows;
  }
  std::map<std::string_view, vertex_id> by_name;
  for (const std::string& name : given.row_names) {
    by_name.emplace(name, static_cast<vertex_id>(&name - given.row_names.data()));
  }
  std::vector<std::string> shared;
  for (std::size_t i = 0; i < given.column_names.size(); ++i) {
    if (const auto found = by_name.find(given.column_names[i]); found != by_name.end()) {
      rows[i] = found->second;
      shared.push_back(given.column_names[i]);
    }
  }
  const bool is_square = given.rows == given.columns;
  const bool is_titled = !given.row_title.empty() && !given.column_title.empty();
  const kinds named = kinds_named(given.row_title, given.column_title);
  if (!two_sides && !shared.empty() &&
      (named == kinds::two || (named != kinds::one && is_number(shared[0])))) {
    throw refusal_of_shared_id(given.row_title, given.column_title, shared[0], words);
  }
  if (is_square && shared.size() == given.rows && by_name.size() == given.rows) {
    return rows;
  }
  if (is_square && (given.row_names.empty() ||
                    std::ranges::equal(given.row_names, given.column_names, is_spelled_by_r) ||
                    (shared.empty() && !is_titled && is_symmetric(given.cells)))) {
    std::iota(rows.begin(), rows.end(), vertex_id{0});
    return rows;
  }
  const std::vector<std::string_view> titles{given.row_title, given.column_title};
  if (two_sides || shared.empty() || named_ends(titles, naming::loose)) {
    return rows;
  }
  if (!is_titled && std::ranges::all_of(shared, is_number)) {  // Both sides may count from 1.
    return std::vector(given.columns, no_row);
  }
  const auto odd = static_cast<std::size_t>(std::ranges::find(rows, no_row) - rows.begin());
  throw refusal(concat(
      "The rows and the columns share some names, such as ", shown(shared[0]), ", but not all. ",
      odd < rows.size()
          ? concat("No row is spelled exactly as the column ", shown(given.column_names[odd]), ". ")
          : "",
      "Pass ", words.one_side, " if a name is one vertex, or ", words.two_sides,
      " if it is two. Remove any row or column that is no vertex."));
}

/// Leaves one cell for each edge of a graph with one side.
void settle_one_side(matrix_graph& graph, const matrix_options& options,
                     const option_words& words) {
  cell_list& cells = graph.edges;
  const std::size_t size = graph.rows + graph.own_columns.size();
  std::ranges::sort(cells, comes_before);
  const bool symmetric = is_symmetric(cells);
  if (cell_at(cells, 0, 0) != 0 && has_even_diagonal(cells, size)) {
    std::erase_if(cells, is_loop);
    graph.left_out.emplace_back(
        "The diagonal is the same throughout, as in similarities, and is left out.");
  } else if (!options.is_weighed && may_be_distances(cells, size, symmetric)) {
    throw refusal(
        concat("The cells may be distances, since only the diagonal is 0. But a greater "
               "weight is a closer tie. Turn them into similarities, or if they are, pass ",
               words.cells_as_weights, "."));
  }
  if (symmetric && !options.directed) {
    std::erase_if(cells, is_below);
  }
  graph.directed = std::ranges::any_of(cells, is_above) && std::ranges::any_of(cells, is_below);
}

}  // namespace

bool is_evidently_a_matrix(const matrix& top, bool is_square) {
  std::vector<std::string_view> names(top.column_names.begin(), top.column_names.end());
  if (!top.row_title.empty() && !top.column_title.empty()) {
    return true;
  }
  const std::set<std::string_view> of_columns(names.begin(), names.end());
  const std::set<std::string_view> of_rows(top.row_names.begin(), top.row_names.end());
  const bool same_names =
      is_square && !of_rows.empty() && std::ranges::includes(of_columns, of_rows);
  names.insert(names.begin(), top.row_names.empty() ? 0 : 1, top.row_title);
  if (!same_names && named_ends(names)) {
    return false;
  }
  // Few ids are 0 or 1.
  const auto others = static_cast<double>(
      std::ranges::count_if(top.cells, [](const weighted_edge& cell) { return cell.weight != 1; }));
  const bool is_binary = others < 0.3 * static_cast<double>(top.rows * top.columns);
  if (top.row_names.empty()) {
    return (top.columns > 2 && is_square && (top.columns > 6 || has_usual_diagonal(top))) ||
           (top.columns > 3 && top.rows > 2 && others == 0);
  }
  if (top.columns < 2 || top.rows < 2 || of_rows.size() < top.rows - (top.rows / 10)) {
    return false;
  }
  if (std::ranges::all_of(of_rows, is_number)) {  // It may be a table of edges with an index.
    return top.columns > 3 ? same_names || is_binary : same_names && has_usual_diagonal(top);
  }
  return same_names || top.row_title.empty() || (top.columns > 2 && is_binary) ||
         (top.columns > 6 && is_square);
}

matrix_graph graph_of(matrix given, const matrix_options& options, const option_words& words) {
  matrix_graph graph;
  constexpr auto row = &weighted_edge::source;
  constexpr auto column = &weighted_edge::target;
  drop_sums(given.cells, given.row_names, given.rows, row, column, graph.left_out);
  drop_sums(given.cells, given.column_names, given.columns, column, row, graph.left_out);
  std::vector<vertex_id> vertices = rows_of_columns(given, options.two_sides, words);
  for (vertex_id i = 0; i < vertices.size(); ++i) {
    if (vertices[i] == no_row) {
      vertices[i] = static_cast<vertex_id>(given.rows + graph.own_columns.size());
      graph.own_columns.push_back(i);
    }
  }
  graph.rows = given.rows;
  graph.has_two_sides = graph.own_columns.size() == given.columns;
  graph.edges = std::move(given.cells);
  for (weighted_edge& edge : graph.edges) {
    edge.target = vertices[edge.target];
  }
  if (!graph.has_two_sides) {
    settle_one_side(graph, options, words);
  }
  return graph;
}

}  // namespace labelprop::tables
