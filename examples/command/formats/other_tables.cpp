#include "formats/other_tables.hpp"

#include <algorithm>
#include <set>

#include "formats/attributes.hpp"
#include "formats/column_names.hpp"
#include "input/table.hpp"
#include "input/words.hpp"

namespace labelprop::cli {

void refuse_vertex_table(const table_columns& table) {
  table.file->fail(
      table.header.line,
      "This is a table of vertices. Name the file of the edges, and pass this one with --nodes. If "
      "it is a table of edges, name their ends with --source and --target.");
}

void refuse_other_tables(const table_columns& table) {
  const record& header = table.header;
  const auto refuse_if = [&](bool holds, const auto&... cause) {
    if (holds) {
      table.file->fail(table.has_header() ? header.line : table.rows[0].line, cause...);
    }
  };
  const bool is_unnamed = !named_ends(header, naming::paired);
  refuse_if(header[0] == "_id" && column_called(header, "start") && column_called(header, "end"),
            "This is an export of Neo4j's APOC, with vertices and edges in one table. Use "
            "apoc.export.graphml instead.");
  refuse_if(is_unnamed && column_called(header, "interaction sharedinteraction") &&
                column_called(header, "suid sharedname"),
            "This is a table of edges from Cytoscape, which has no columns for their ends. Export "
            "the network as SIF, XGMML, GraphML or CYJS.");
  if (is_unnamed && names_a_vertex(header[0]) &&
      (is_among(column_key(header[1]), "label name sharedname title") ||
       group_rank_of(header[1]) != std::string_view::npos)) {
    refuse_vertex_table(table);
  }
  const std::set<std::string_view> names(header.fields.begin(), header.fields.end());
  for (std::size_t i = 0; i < header.fields.size() && table.rows.size() < 2 * names.size(); ++i) {
    std::set<std::string_view> repeated;
    for (const record& row : table.rows) {
      repeated.insert(names.contains(row[i]) ? row[i] : "");
    }
    repeated.erase("");
    refuse_if(repeated.size() > 2 && 5 * repeated.size() >= 4 * table.rows.size(),
              "This looks like a matrix, since column ", i + 1,
              " has the names of other columns. The names must be in the first column, and all "
              "others must hold numbers.");
  }
  refuse_if(!table.rows.empty() && table.rows[0][0].starts_with('(') &&
                table.rows[0][0].find(')') == std::string_view::npos,
            "The vertices are tuples, as NetworkX writes them, and the separator cuts them apart. "
            "Write the file with delimiter='\\t' and data=False, or as GraphML.");
  refuse_if(table.rows.size() > 1 &&
                table.share(1, [](std::string_view cell) { return cell.ends_with(';'); }) == 1,
            "Every target ends in a semicolon, which would make it another vertex. Remove them.");
}

}  // namespace labelprop::cli
