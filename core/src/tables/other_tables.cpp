#include "tables/other_tables.hpp"

#include <labelprop/text.hpp>

#include <algorithm>
#include <string>

namespace labelprop::tables {
namespace {

void refuse_matrix(table_profile& columns, const table& given) {
  for (std::size_t i = 0; i < std::min(given.names.size(), max_columns) && given.width > 3; ++i) {
    const column_profile& column = columns[i];
    const auto is_in_column = [&](const std::string& name) { return column.values.contains(name); };
    const auto named = static_cast<std::size_t>(std::ranges::count_if(given.names, is_in_column));
    const bool is_last_index = i + 1 == given.width && given.names[i].empty() &&
                               columns[0].has_numbers() && !column.recurs();
    if (column.has_words() && column.filled > 2 &&
        (5 * named >= 4 * column.filled || is_last_index)) {
      throw refusal(concat("This looks like a matrix, since column ",
                           i + columns.words().first_column, " has the names of its rows. ",
                           "They must be in the first column, and all others must hold numbers."));
    }
  }
}

}  // namespace

void refuse_other_exports(table_profile& columns) {
  const header names = columns.names();
  if (names[0] == "_id" && column_called(names, "start") && column_called(names, "end")) {
    throw refusal(
        "This is an export of Neo4j's APOC, with vertices and edges in one table. Use "
        "apoc.export.graphml instead.");
  }
  if (!named_ends(names, naming::paired) && column_called(names, "suid sharedname") &&
      column_called(names, "interaction sharedinteraction")) {
    throw refusal(
        "This is a table of edges from Cytoscape, which has no columns for their ends. Export the "
        "network as SIF, XGMML, GraphML or CYJS.");
  }
  if (!named_ends(names)) {
    refuse_matrix(columns, columns.given());
  }
}

void refuse_table_of_vertices(const candidates& all, end_columns ends) {
  table_profile& columns = all.columns;
  if (!names_a_vertex(columns.name(0)) || columns[0].recurs() || columns.row_count() == 0 ||
      columns.overlap_of(ends.source, ends.target).shared > 0) {
    return;
  }
  const auto is_side = [&](std::size_t i) {
    return i > 0 && columns[i].recurs() && all.means(i) != meaning::code &&
           !names_a_vertex(columns.name(i));
  };
  if (!is_side(ends.source) || !is_side(ends.target) ||
      (!all.named && columns[ends.source].has_words() != columns[ends.target].has_words()) ||
      columns.describes(ends.target, ends.source)) {
    throw refusal(concat("This is a table of vertices. ", columns.words().for_vertices,
                         " If it is a table of edges, pass ", columns.spelled(ends), "."));
  }
}

}  // namespace labelprop::tables
