// The rules for tables, which the commands follow too. A refusal becomes a ValueError.
#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/vector.h>

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "arrays.hpp"
#include "tables/cells.hpp"
#include "tables/matrix.hpp"
#include "tables/roles.hpp"
#include "tables/slice_order.hpp"
#include "without_gil.hpp"

namespace labelprop::python {

inline constexpr tables::option_words argument_words{
    .source = "source=",
    .target = ", target=",
    .weight = "weights=",
    .no_weights = "weights=False",
    .cells_as_weights = "weights=True",
    .two_sides = "two_sides=True",
    .one_side = "two_sides=False",
    .for_a_matrix =
        "For an adjacency matrix, pass scipy.sparse.csr_array(matrix). If each column is an edge, "
        "pass the transpose.",
    .for_vertices = "Pass the edges, and its ids as vertices=.",
    .for_slices = "Pass them as numbers, as dates or as an ordered categorical."};

using texts = std::vector<std::string>;
using dense_cells = nb::ndarray<const double, nb::ndim<2>, nb::c_contig, nb::device::cpu>;

inline texts texts_of(nb::handle items) {
  return vector_of(items,
                   [](nb::handle item) { return std::string(nb::cast<std::string_view>(item)); });
}

inline nb::tuple find_roles(std::size_t width, const nb::list& names, const nb::callable& cells_of,
                            std::optional<std::pair<std::size_t, std::size_t>> ends,
                            std::optional<std::size_t> weight, bool wants_weights,
                            const std::vector<std::size_t>& taken) {
  const auto read_column = [&](std::size_t column) {
    PyObject* cells = nullptr;
    // Python code may give up the GIL, and then ask for it while the interpreter exits.
    or_park([&] {
      cells = PyObject_CallFunction(cells_of.ptr(), "n", static_cast<Py_ssize_t>(column));
    });
    if (cells == nullptr) {
      throw nb::python_error();
    }
    return texts_of(nb::steal(cells));
  };
  const tables::roles found = tables::find_roles(
      {width, texts_of(names), read_column},
      {.ends = ends ? std::optional(tables::end_columns{ends->first, ends->second}) : std::nullopt,
       .weight = weight,
       .wants_weights = wants_weights,
       .taken = taken},
      argument_words);
  return nb::make_tuple(found.source, found.target, found.weight, found.unused,
                        found.has_two_kinds);
}

/// NaN is no edge, as an empty cell is none.
inline tables::matrix matrix_of(const dense_cells& cells, const nb::list& rows,
                                const nb::list& columns, std::string row_title,
                                std::string column_title) {
  tables::matrix made{cells.shape(0),    cells.shape(1),       texts_of(rows),
                      texts_of(columns), std::move(row_title), std::move(column_title)};
  for (vertex_id row = 0; row < made.rows; ++row) {
    for (vertex_id column = 0; column < made.columns; ++column) {
      if (const double value = cells(row, column); value != 0 && !std::isnan(value)) {
        made.cells.push_back({row, column, value});
      }
    }
  }
  return made;
}

inline nb::tuple graph_of_matrix(const tables::matrix& given, std::optional<bool> two_sides,
                                 bool directed, bool is_weighed) {
  const tables::matrix_graph found =
      tables::graph_of(given, {two_sides, directed, is_weighed}, argument_words);
  std::vector<std::int64_t> ends;
  std::vector<double> weights;
  for (const weighted_edge& edge : found.edges) {
    ends.insert(ends.end(), {edge.source, edge.target});
    weights.push_back(edge.weight);
  }
  return nb::make_tuple(found.rows, found.own_columns, found.has_two_sides, found.directed,
                        to_numpy(std::move(ends)), to_numpy(std::move(weights)));
}

inline void define_tables(nb::module_& module) {
  module.attr("sample_rows") = tables::max_sample_rows;
  module.attr("missing_marks") = texts(tables::missing_marks.begin(), tables::missing_marks.end());
  module.def("find_roles", find_roles, nb::arg(), nb::arg(), nb::arg(), nb::arg().none(),
             nb::arg().none(), nb::arg(), nb::arg());
  module.def("order_slices", [](const nb::list& names, bool are_grouped) {
    return tables::order_slices(texts_of(names), are_grouped, argument_words);
  });
  module.def("weight_rank", tables::weight_rank);
  module.def("may_be_description", tables::may_be_description);
  module.def("refuse_shared_id",
             [](std::string_view one, std::string_view other, std::string_view id) {
               throw tables::refusal_of_shared_id(one, other, id, argument_words);
             });
  module.def("is_row_of_sums",
             [](std::string_view source, std::string_view target, const array<double>& weights) {
               return tables::is_row_of_sums(source, target, span_of(weights));
             });
  nb::class_<tables::matrix>(module, "Matrix")
      .def_static("of", matrix_of)
      .def("is_evident", tables::is_evidently_a_matrix)
      .def("graph", graph_of_matrix, nb::arg().none(), nb::arg(), nb::arg());
}

}  // namespace labelprop::python
