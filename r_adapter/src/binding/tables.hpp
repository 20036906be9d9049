// The rules for tables and matrices, which the command and Python follow too.
#pragma once

#include <cmath>
#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "tables/cells.hpp"
#include "tables/matrix.hpp"
#include "tables/roles.hpp"
#include "tables/slice_order.hpp"
#include "vectors.hpp"

namespace labelprop::r {

inline constexpr tables::option_words argument_words{
    .source = "source = ",
    .target = ", target = ",
    .weight = "weights = ",
    .no_weights = "weights = NA",
    .cells_as_weights = "weights = TRUE",
    .two_sides = "two_sides = TRUE",
    .one_side = "two_sides = FALSE",
    .for_a_matrix = "Pass a numeric matrix, with the vertices as its row and column names.",
    .for_vertices = "Pass the edges, and its ids as `vertices`.",
    .for_slices = "Pass them as numbers, as dates or as an ordered factor.",
    .first_column = 1};

inline SEXP table_constants() {
  using cpp11::literals::operator""_nm;
  return cpp11::writable::list({"sample_rows"_nm = static_cast<double>(tables::max_sample_rows),
                                "missing_marks"_nm = std::vector<std::string>(
                                    tables::missing_marks.begin(), tables::missing_marks.end())});
}

/// `cells` has the first cells of each column. `ends` and `weight` are empty unless they are given.
inline SEXP find_roles(cpp11::strings names, cpp11::list cells, cpp11::integers ends,
                       cpp11::integers weight, bool wants_weights, cpp11::integers taken) {
  const auto column_at = [](int place) { return static_cast<std::size_t>(place - 1); };
  tables::role_options given{.wants_weights = wants_weights};
  if (ends.size() > 0) {
    given.ends = {column_at(ends[0]), column_at(ends[1])};
  }
  if (weight.size() > 0) {
    given.weight = column_at(weight[0]);
  }
  for (const int place : taken) {
    given.taken.push_back(column_at(place));
  }
  const auto cells_of = [&](std::size_t i) { return texts_of(cells[static_cast<R_xlen_t>(i)]); };
  const tables::roles found = tables::find_roles(
      {static_cast<std::size_t>(cells.size()), texts_of(names), cells_of}, given, argument_words);
  using cpp11::literals::operator""_nm;
  return cpp11::writable::list(
      {"ends"_nm = numbers_of(std::vector{found.source, found.target}, from_one),
       "weight"_nm = found.weight ? from_one(*found.weight) : NA_REAL,
       "has_two_kinds"_nm = found.has_two_kinds});
}

inline SEXP order_slices(cpp11::strings names, bool are_grouped) {
  return numbers_of(tables::order_slices(texts_of(names), are_grouped, argument_words), from_one);
}

/// The lower, the likelier an attribute of this name holds the weights. NA if it does not.
inline double weight_rank(std::string name, bool has_numbers) {
  const std::optional<std::size_t> rank = tables::weight_rank(name);
  return rank && (has_numbers || !tables::may_be_description(name)) ? from_one(*rank) : NA_REAL;
}

inline std::string refusal_of_shared_id(std::string one, std::string other, std::string id) {
  return tables::refusal_of_shared_id(one, other, id, argument_words).what();
}

inline bool is_row_of_sums(std::string source, std::string target, cpp11::doubles weights) {
  return tables::is_row_of_sums(source, target, span_of(weights));
}

/// `given` is what `new_cells` makes in R.
inline tables::matrix matrix_of(const cpp11::list& given) {
  const auto size = [&](const char* name) {
    return static_cast<std::size_t>(get<int>(given, name));
  };
  tables::matrix made{size("row_count"),
                      size("column_count"),
                      texts_of(given["row_names"]),
                      texts_of(given["column_names"]),
                      get<std::string>(given, "row_title"),
                      get<std::string>(given, "column_title")};
  const auto rows = span_of(get<cpp11::integers>(given, "rows"));
  const auto columns = span_of(get<cpp11::integers>(given, "columns"));
  const auto values = span_of(get<cpp11::doubles>(given, "values"));
  for (std::size_t i = 0; i < values.size(); ++i) {
    made.cells.push_back(
        {static_cast<vertex_id>(rows[i] - 1), static_cast<vertex_id>(columns[i] - 1), values[i]});
  }
  return made;
}

inline bool is_evidently_a_matrix(cpp11::list top, bool is_square) {
  return tables::is_evidently_a_matrix(matrix_of(top), is_square);
}

/// `two_sides` is empty unless it is given.
inline SEXP graph_of_matrix(cpp11::list given, cpp11::integers two_sides, bool directed,
                            bool is_weighed) {
  const tables::matrix_graph found =
      tables::graph_of(matrix_of(given),
                       {two_sides.size() > 0 ? std::optional(two_sides[0] != 0) : std::nullopt,
                        directed, is_weighed},
                       argument_words);
  const auto ends = [&](vertex_id weighted_edge::* end) {
    return numbers_of(found.edges, [&](const weighted_edge& edge) { return from_one(edge.*end); });
  };
  using cpp11::literals::operator""_nm;
  return cpp11::writable::list(
      {"row_count"_nm = static_cast<double>(found.rows),
       "own_columns"_nm = numbers_of(found.own_columns, from_one),
       "has_two_sides"_nm = found.has_two_sides, "directed"_nm = found.directed,
       "sources"_nm = ends(&weighted_edge::source), "targets"_nm = ends(&weighted_edge::target),
       "weights"_nm = numbers_of(found.edges, &weighted_edge::weight)});
}

}  // namespace labelprop::r
