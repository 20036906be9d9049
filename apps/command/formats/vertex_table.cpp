#include "formats/vertex_table.hpp"

#include <labelprop/text.hpp>

#include <algorithm>
#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "formats/doubtful_names.hpp"
#include "input/records.hpp"
#include "input/table.hpp"
#include "input/words.hpp"

namespace labelprop::cli {
namespace {

constexpr std::string_view id_columns = "id nodeid node vertex name label sharedname";

struct vertex_rows {
  std::vector<std::string> header;
  std::vector<record> rows;
};

vertex_rows read_vertex_rows(const text_file& file) {
  const auto is_header = [](const record& row) {
    return column_called(row.fields, id_columns).has_value();
  };
  const table_sample sample = sample_table(file, 0, is_header);
  const auto top = std::span(sample.rows).first(std::min(sample.rows.size(), max_heading_rows));
  if (top.empty()) {
    file.fail(0, "The table of vertices is empty.");
  }
  const auto named = std::ranges::find_if(top, is_header);
  const record& header = named != top.end() ? *named : top.front();
  vertex_rows table{{header.fields.begin(), header.fields.end()}, {}};
  // With one column, names may have spaces.
  record_cursor cursor(file, header.fields.size() == 1 ? '\t' : sample.separator, header.start);
  record row;
  cursor.next(row);
  for (cursor.expect_width(table.header.size()); cursor.next(row); row = {}) {
    if (row.fields.size() > table.header.size()) {
      file.fail(row.line, "There are ", row.fields.size(), " fields, but the header has ",
                table.header.size(), ". A value that holds the separator needs quotes.");
    }
    table.rows.push_back(std::move(row));
  }
  return table;
}

/// The column that names most of the graph's vertices. Among equals, one that is called so.
std::size_t id_column_of(const vertex_rows& table, const input_graph& graph, std::size_t& named) {
  const record header{.fields = {table.header.begin(), table.header.end()}};
  std::vector<std::size_t> candidates{column_called(header.fields, id_columns).value_or(0), 0};
  for (std::string_view rest = id_columns; !rest.empty();) {
    candidates.push_back(column_called(header.fields, take_word(rest)).value_or(0));
  }
  std::size_t best = candidates.front();
  for (const std::size_t column : candidates) {
    std::vector<bool> seen(graph.names.size());
    for (const record& row : table.rows) {
      if (const auto v = find_vertex(graph.names, row[column])) {
        seen[*v] = true;
      }
    }
    if (const auto count = static_cast<std::size_t>(std::ranges::count(seen, true));
        count > named) {
      named = count;
      best = column;
    }
  }
  return best;
}

}  // namespace

void add_vertex_table(const text_file& file, input_graph& graph, bool literal_names) {
  const vertex_rows table = read_vertex_rows(file);
  std::size_t named = 0;
  const std::size_t id = id_column_of(table, graph, named);
  if (named == 0 && graph.names.size() > 0) {
    file.fail(0, "No column of ids names a vertex of ", graph.source,
              ". The table needs a header, with a column such as 'Id'.");
  }
  if (named < graph.names.size()) {
    graph.notes.push_back(concat(file.name(), " lacks ",
                                 counted(graph.names.size() - named, "vertex", "vertices"),
                                 " of the edges."));
  }
  std::vector<const record*> listed(graph.names.size());
  for (const record& row : table.rows) {
    if (row[id].empty()) {
      file.fail(row.line, "The id of a vertex is missing.");
    }
    const auto known = find_vertex(graph.names, row[id]);
    if (!known && !literal_names && tables::names_a_sum(row[id])) {
      doubt{std::string(row[id]), "seems to name a row of sums"}.fail(file, row.line);
    }
    const vertex_id v = known ? *known : graph.names.add(row[id]);
    listed.resize(graph.names.size());
    if (const record* const earlier = std::exchange(listed[v], &row);
        earlier != nullptr && earlier->fields != row.fields) {
      file.fail(row.line, shown(row[id]), " has other values on line ", earlier->line,
                ". Remove one of the rows.");
    }
    for (std::size_t i = 0; i < row.fields.size(); ++i) {
      if (!table.header[i].empty() && (i != id || same_word(table.header[i], "label"))) {
        graph.vertex_attributes.set(v, table.header[i], row[i]);
      }
    }
  }
  if (const auto odd = unseen_difference(graph.names); odd && !literal_names) {
    const record* const row = listed[graph.names.find(odd->name).value_or(0)];
    odd->fail(file, row == nullptr ? 0 : row->line);
  }
  graph.original.reset();
  sort_numbered_vertices(graph);
}

}  // namespace labelprop::cli
