#include "formats/other_tables.hpp"

#include <labelprop/text.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <set>
#include <string_view>

#include "formats/attributes.hpp"
#include "formats/column_names.hpp"
#include "input/numbers.hpp"
#include "input/table.hpp"
#include "input/words.hpp"

namespace labelprop::cli {
namespace {

constexpr std::string_view pick_columns =
    " If it is a table of edges, name their ends with --source and --target.";

[[noreturn]] void refuse_vertex_table(const text_file& file, std::size_t line) {
  file.fail(
      line,
      "This is a table of vertices. Name the file of the edges, and pass this one with --nodes.",
      pick_columns);
}

void refuse_by_header(const text_file& file, const record& header, const edge_table& table) {
  if (column_called(header, "start") && column_called(header, "end") && header[0] == "_id") {
    file.fail(header.line,
              "This is an export of Neo4j's APOC, with vertices and edges in one table. "
              "Use apoc.export.graphml instead.");
  }
  if (table.names_ends) {
    return;
  }
  if (column_called(header, "interaction sharedinteraction") &&
      column_called(header, "suid sharedname")) {
    file.fail(header.line,
              "This is a table of edges from Cytoscape, which has no columns for their ends. "
              "Export the network as SIF, GraphML or CYJS.");
  }
  const bool describes = is_among(column_key(header[1]), "label name sharedname title") ||
                         group_rank_of(header[1]) != std::string_view::npos;
  if (names_a_vertex(header[0]) && describes) {
    refuse_vertex_table(file, header.line);
  }
}

/// A matrix is known by a column that has the names of other columns, once each, though the matrix
/// reader has passed it by for its further columns.
void refuse_spoiled_matrix(const text_file& file, const record& header,
                           std::span<const record> rows) {
  constexpr std::size_t columns_tried = 10;
  const std::set<std::string_view> of_columns(header.fields.begin(), header.fields.end());
  const std::size_t least = std::max<std::size_t>(3, rows.size() - (rows.size() / 5));
  for (std::size_t column = 0; column < std::min(header.fields.size(), columns_tried); ++column) {
    std::set<std::string_view> repeated;
    for (const record& row : rows) {
      if (!row[column].empty() && of_columns.contains(row[column])) {
        repeated.insert(row[column]);
      }
    }
    if (repeated.size() >= least) {
      file.fail(header.line, "This looks like a matrix, since column ", column + 1,
                " has the names of other columns. The names must be in the first column, and all "
                "others must hold numbers.");
    }
  }
}

/// For each vertex, 1 if it is a source, 2 if it is a target, and 3 for both.
std::vector<std::uint8_t> roles_in(const input_graph& graph) {
  std::vector<std::uint8_t> roles(graph.names.size());
  for (const plain_edge edge : graph.edges) {
    roles[edge.source] |= 1U;
    roles[edge.target] |= 2U;
  }
  return roles;
}

/// Whether the first weights are ids of vertices, and mostly different ones.
bool has_vertices_for_weights(const input_graph& graph) {
  const auto first =
      std::span(graph.weights).first(std::min<std::size_t>(graph.weights.size(), 100));
  return 2 * std::set(first.begin(), first.end()).size() > first.size() &&
         std::ranges::all_of(
             first, [&](double weight) { return graph.names.find(concat(weight)).has_value(); });
}

/// As `user_id` and `item_id` do.
bool names_two_kinds(std::string_view one, std::string_view other) {
  const auto is_kind = [](const std::string& key) {
    return (key.size() > 2 && key.ends_with("id")) ||
           is_among(key,
                    "user item movie product author paper actor film customer person event group");
  };
  return is_kind(column_key(one)) && is_kind(column_key(other)) &&
         column_key(one) != column_key(other);
}

}  // namespace

void refuse_other_tables(const text_file& file, const record& header, std::span<const record> rows,
                         const edge_table& table) {
  refuse_by_header(file, header, table);
  if (rows.empty()) {
    return;
  }
  refuse_spoiled_matrix(file, header, rows);
  const std::size_t line = rows.front().line;
  const std::string_view source = rows.front()[table.source];
  if (is_among(rows.front()[table.target], "-> -- => <-> - --> :")) {
    file.fail(line, "There is ", shown(rows.front()[table.target]),
              " between the vertices. Pass --source 1 --target 3.");
  }
  if (source.starts_with('(') && source.find(')') == std::string_view::npos) {
    file.fail(
        line,
        "The vertices are tuples, as NetworkX writes them, and the separator cuts them apart. "
        "Write the file with delimiter='\\t' and data=False, or as GraphML.");
  }
  const auto ends_in_semicolon = [&](const record& row) {
    return row[table.target].ends_with(';');
  };
  if (rows.size() > 1 && std::ranges::all_of(rows, ends_in_semicolon)) {
    file.fail(line,
              "Every target ends in a semicolon, which would make it another vertex. Remove them.");
  }
  const auto has_fraction = [&](const record& row) {
    const auto is_fraction = [](std::string_view end) {
      return end.find_first_of(".,") != std::string_view::npos && is_number(end) &&
             !whole_spelling(end);
    };
    return is_fraction(row[table.source]) || is_fraction(row[table.target]);
  };
  if (!table.names_ends &&
      2 * static_cast<std::size_t>(std::ranges::count_if(rows, has_fraction)) > rows.size()) {
    file.fail(line,
              "The columns that would be the vertices hold fractions, as measurements do. "
              "If this is a matrix, pass --format matrix.",
              pick_columns);
  }
  const auto is_binary = [&](const record& row) {
    return is_among(row[table.source], "0 1") && is_among(row[table.target], "0 1");
  };
  if (!table.names_ends && rows.size() > 3 && rows.front().fields.size() > 3 &&
      std::ranges::all_of(rows, is_binary) && !header.fields.empty()) {
    file.fail(
        line,
        "The columns that would be the vertices hold only 0 and 1, as the cells of a matrix do. "
        "A matrix must have numbers in all columns but the first.",
        pick_columns);
  }
}

std::vector<std::string> doubts_about(const text_file& file, const input_graph& graph,
                                      const edge_table& table) {
  const std::size_t m = graph.edges.size();
  if (table.names_ends || m == 0) {
    return {};
  }
  const std::vector<std::uint8_t> roles = roles_in(graph);
  const auto both = static_cast<std::size_t>(std::ranges::count(roles, 3));
  const std::size_t sources = both + static_cast<std::size_t>(std::ranges::count(roles, 1));
  const std::size_t targets = both + static_cast<std::size_t>(std::ranges::count(roles, 2));
  const std::string columns = concat("columns ", table.source + 1, " and ", table.target + 1);
  const bool has_header = table.header.size() > std::max(table.source, table.target);
  if (both == 0 && sources == m && has_header && names_a_vertex(table.header[0])) {
    refuse_vertex_table(file, table.start.number());
  }
  if (m < 3) {
    return {};
  }
  if (table.width > 2 && std::min(sources, targets) == 1) {
    const plain_edge any = graph.edges.front();
    return {concat("Every row has ", shown(graph.names[sources == 1 ? any.source : any.target]),
                   " as an end, which looks like a mark or a relation. The ends are taken from ",
                   columns, ".", pick_columns)};
  }
  if (both == 0 && sources == m && (targets == m || has_header)) {
    return {concat("No vertex of column ", table.source + 1,
                   " is ever seen again, as in a table of vertices, which is for --nodes.",
                   pick_columns)};
  }
  if (has_header && both > 0 &&
      names_two_kinds(table.header[table.source], table.header[table.target])) {
    return {concat("The columns ", shown(table.header[table.source]), " and ",
                   shown(table.header[table.target]),
                   " share ids. If they name two kinds of vertex, pass --two-sides.")};
  }
  if (sources == m && graph.names.size() == m && has_vertices_for_weights(graph)) {
    return {
        "Each vertex starts one row, as in an adjacency list. If it is one, pass --format "
        "adjlist."};
  }
  if (table.width > 4 || (table.width > 3 && both == 0)) {
    return {
        concat("The table has ", table.width,
               " columns, and none is named as the end of an edge. They are taken from ", columns,
               ". For others, pass --source and --target. For a matrix, pass --format matrix.")};
  }
  return {};
}

}  // namespace labelprop::cli
