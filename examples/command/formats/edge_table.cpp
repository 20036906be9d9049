#include "formats/edge_table.hpp"

#include <algorithm>
#include <set>

#include "formats/attributes.hpp"
#include "formats/columns.hpp"
#include "formats/heading.hpp"
#include "input/numbers.hpp"
#include "input/words.hpp"

namespace labelprop::cli {
namespace {

/// Some exports can be named, and so get better advice than that no two columns are ends.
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
  refuse_if(is_unnamed && names_a_vertex(header[0]) &&
                (is_among(column_key(header[1]), "label name sharedname title") ||
                 group_rank_of(header[1]) != std::string_view::npos),
            table_of_vertices);
  const std::set<std::string_view> names(header.fields.begin(), header.fields.end());
  const std::size_t tried =
      table.has_header() && !named_ends(header) ? header.fields.size() + 1 : 0;
  for (std::size_t i = 0; i < tried; ++i) {
    std::set<std::string_view> repeated{""};
    for (const record& row : table.rows) {
      repeated.insert(names.contains(row[i]) ||
                              (header[i].empty() && is_number(row[0]) && !is_number(row[i]))
                          ? row[i]
                          : "");
    }
    refuse_if(repeated.size() > 3 && 5 * (repeated.size() - 1) >= 4 * table.rows.size(),
              "This looks like a matrix, since column ", i + 1,
              " has the names of its rows. They must be in the first column, and all others must "
              "hold numbers.");
  }
  refuse_if(!table.rows.empty() && table.rows[0][0].starts_with('(') &&
                table.rows[0][0].find(')') == std::string_view::npos,
            "The vertices are tuples, as NetworkX writes them, and the separator cuts them apart. "
            "Write the file with delimiter='\\t' and data=False, or as GraphML.");
  refuse_if(table.rows.size() > 1 &&
                table.share(1, [](std::string_view cell) { return cell.ends_with(';'); }) == 1,
            "Every target ends in a semicolon, which would make it another vertex. Remove them.");
}

std::size_t column_for(const table_columns& table, const char* flag, const std::string& wanted) {
  const auto named = column_named(table.header, wanted);
  const std::size_t number = named ? *named + 1 : plain_value(wanted).value_or(0);
  if (number == 0 || (!named && number > table.width && !table.rows.empty())) {
    table.file->fail(0, "It has no column ", shown(wanted), " for ", flag, ". It has ",
                     counted(table.width, "column", "columns"),
                     table.has_header() ? ": " + listing_of(table.header) : " and no header", ".");
  }
  return number - 1;
}

/// What a flag says wins.
void choose_columns(const table_columns& columns, const read_options& reading, edge_table& table) {
  const bool has_weights = !reading.ignores_weights() && !table.dictionaries;
  if (has_weights && !reading.weight.empty()) {
    table.weight = column_for(columns, "--weight", reading.weight);
  }
  end_columns ends;
  if (!reading.source.empty()) {
    ends = {column_for(columns, "--source", reading.source),
            column_for(columns, "--target", reading.target)};
  } else if (columns.has_header() || read_edge_list_facts(*columns.file).format.empty()) {
    refuse_other_tables(columns);
    ends = find_ends(columns, table.weight ? table.weight : weight_column_in(columns.header),
                     reading.two_sides ? nullptr : &table.notes);
  }
  std::tie(table.source, table.target) = std::tie(ends.source, ends.target);
  table.weight =
      has_weights && !table.weight ? find_weights(columns, ends, table.notes) : table.weight;
  table.direction = column_called(columns.header, "type directed");
  table.direction = table.direction && ends.has(*table.direction) ? std::nullopt : table.direction;
}

}  // namespace

edge_table survey_edge_table(const text_file& file, const read_options& reading) {
  const table_sample sample = sample_table(
      file, reading.separator, [](const record& row) { return named_ends(row).has_value(); });
  auto [header, first, start, notes] = find_heading(file, sample, reading);
  edge_table table{.separator = sample.separator,
                   .start = start,
                   .header = {header.fields.begin(), header.fields.end()},
                   .dictionaries = sample.has_dictionaries(first),
                   .notes = notes};
  const std::span<const record> edges = std::span(sample.rows).subspan(first);
  for (const record& row : edges.subspan(edges.size() / 2)) {
    table.width =
        std::max({table.width, sample.width(), table.separator == blanks ? 0 : row.fields.size()});
  }
  std::vector<record> rows = sample_rows(file, table.separator, start,
                                         table.header.empty() && table.width < 4 ? 2'000 : 20'000)
                                 .rows;
  std::erase_if(rows,
                [&](const record& row) { return std::ranges::equal(row.fields, table.header); });
  table_columns columns{&file, table.separator, header, rows};
  table.has_unnamed_index = header.fields.size() > 1 &&
                            header.fields.size() + 1 == sample.width() &&
                            table_columns{&file, blanks, header, edges}.numbers_the_rows(0);
  header.fields.insert(header.fields.begin(), table.has_unnamed_index ? 1 : 0, "");  // As in R.
  table.max_width =
      std::max({edges.empty() ? 0 : edges[0].fields.size(), sample.width(), std::size_t{3}});
  if (columns.has_header() && table.separator != blanks) {
    table.max_width = table.width = header.fields.size();
  } else if (reading.ignores_weights() || table.dictionaries) {
    table.max_width = max_row;
  }
  columns.width = table.dictionaries ? 2 : table.width;
  choose_columns(columns, reading, table);
  if (table.weight) {
    table.has_weights = columns.share(*table.weight, is_number) > 0;
    table.weights_from = columns.name_of(*table.weight);
    table.decimal_mark =
        reading.decimal_mark != 0 ? reading.decimal_mark : sample.decimal_mark(*table.weight);
  }
  return table;
}

std::string table_format(const edge_table& table, const edge_list_facts& facts) {
  if (!facts.format.empty()) {
    return facts.format;
  }
  if (table.separator == blanks) {
    return "edge list";
  }
  return table.separator == '\t' ? "TSV" : "CSV";
}

void check_edge_row(const text_file& file, const edge_table& table, const record& row,
                    bool is_first) {
  const std::string_view source = row[table.source];
  const std::string_view target = row[table.target];
  if (source.empty() || target.empty()) {
    file.fail(row.line, "An edge needs two vertices, but there is ",
              source.empty() && target.empty() ? "none"
                                               : "only " + shown(source.empty() ? target : source),
              ".", is_first ? " If that is wrong, pass --separator or --format." : "");
  }
  if (row.fields.size() > table.max_width) {
    file.fail(row.line, "There are ", row.fields.size(), " fields, where other rows have ",
              std::max<std::size_t>(table.width, 2),
              ". A name or a number that holds the separator needs quotes. If a row is a "
              "vertex and all its neighbors, pass --format adjlist.");
  }
  for (const std::string_view name : {source, target}) {
    if (table.separator == blanks && (name.ends_with(',') || name.ends_with(';')) &&
        is_integer(name.substr(0, name.size() - 1))) {
      file.fail(row.line, "Blanks separate the fields of this file, but ", shown(name),
                " ends in another separator.");
    }
  }
}

}  // namespace labelprop::cli
