#include "formats/edge_table.hpp"

#include <algorithm>

#include "formats/heading.hpp"
#include "input/numbers.hpp"
#include "input/table.hpp"
#include "input/words.hpp"
#include "tables/roles.hpp"

namespace labelprop::cli {
namespace {

/// The header and the first rows of edges.
struct table_top {
  const text_file* file;
  record header;  ///< Without fields if there is none.
  std::vector<record> rows;
  std::size_t width = 0;

  [[nodiscard]] std::string name_of(std::size_t column) const {
    const std::string place = column == 2 ? "the third column" : concat("column ", column + 1);
    return header[column].empty() ? place : "the column " + shown(header[column]);
  }

  [[nodiscard]] std::size_t column_for(const char* flag, const std::string& wanted) const {
    const auto named = column_named(header, wanted);
    const std::size_t number = named ? *named + 1 : plain_value(wanted).value_or(0);
    if (number == 0 || (!named && number > width && !rows.empty())) {
      file->fail(0, "It has no column ", shown(wanted), " for ", flag, ". It has ",
                 counted(width, "column", "columns"),
                 header.fields.empty() ? " and no header" : ": " + listing_of(header), ".");
    }
    return number - 1;
  }

  /// These would be read without an error, as other vertices than were meant.
  void refuse_cut_vertices() const {
    if (!rows.empty() && rows[0][0].starts_with('(') &&
        rows[0][0].find(')') == std::string_view::npos) {
      file->fail(
          rows[0].line,
          "The vertices are tuples, as NetworkX writes them, and the separator cuts them apart. "
          "Write the file with delimiter='\\t' and data=False, or as GraphML.");
    }
    if (rows.size() > 1 &&
        std::ranges::all_of(rows, [](const record& row) { return row[1].ends_with(';'); })) {
      file->fail(
          rows[0].line,
          "Every target ends in a semicolon, which would make it another vertex. Remove them.");
    }
  }

  [[nodiscard]] tables::roles roles(const tables::role_options& options) const try {
    tables::table given{std::max<std::size_t>(width, 2),
                        {header.fields.begin(), header.fields.end()}};
    given.names.resize(header.fields.empty() ? 0 : given.width);
    given.cells_of = [&](std::size_t column) {
      std::vector<std::string> cells(rows.size());
      std::ranges::transform(rows, cells.begin(), [&](const record& row) { return row[column]; });
      return cells;
    };
    return tables::find_roles(given, options, flag_words);
  } catch (const tables::refusal& cause) {
    file->fail(header.fields.empty() && !rows.empty() ? rows[0].line : header.line, cause.what());
  }
};

/// What the flags and the format have settled.
tables::role_options options_for(const table_top& top, const read_options& reading,
                                 const edge_table& table) {
  const edge_list_facts facts = read_edge_list_facts(*top.file);
  tables::role_options options{.wants_weights = !reading.ignores_weights() && !table.dictionaries,
                               .is_cut_at_blanks = table.separator == blanks};
  for (const std::optional<std::size_t>& column : {table.slices, table.layers}) {
    if (column) {
      options.taken.push_back(*column);
    }
  }
  if (!reading.source.empty()) {
    options.ends = {top.column_for("--source", reading.source),
                    top.column_for("--target", reading.target)};
  } else if (top.width < 2 || (top.header.fields.empty() && !facts.format.empty())) {
    options.ends = tables::end_columns{};
  } else {
    top.refuse_cut_vertices();
  }
  if (options.wants_weights && !reading.weight.empty()) {
    options.weight = top.column_for("--weight", reading.weight);
  } else if (facts.unweighted) {
    options.wants_weights = false;
  } else if (options.wants_weights && std::ranges::count(options.taken, 2) == 0 &&
             (facts.format == "KONECT" || (top.width < 3 && top.header.fields.empty()))) {
    options.weight = 2;  // Later rows may have one.
  }
  return options;
}

/// R names no column for the numbers of its rows.
bool lacks_name_of_index(const table_top& top, std::size_t usual_width) {
  std::size_t next = !top.rows.empty() && top.rows[0][0] == "0" ? 0 : 1;
  return top.header.fields.size() > 1 && top.header.fields.size() + 1 == usual_width &&
         std::ranges::all_of(top.rows,
                             [&](const record& row) { return plain_value(row[0]) == next++; });
}

}  // namespace

edge_table survey_edge_table(const text_file& file, const read_options& reading) {
  const table_sample sample = sample_table(file, reading.separator, [](const record& row) {
    return named_ends(row.fields).has_value();
  });
  auto [header, first, start] = find_heading(file, sample, reading);
  edge_table table{.separator = sample.separator,
                   .start = start,
                   .header = {header.fields.begin(), header.fields.end()},
                   .dictionaries = sample.has_dictionaries(first)};
  const std::span<const record> edges = std::span(sample.rows).subspan(first);
  for (const record& row : edges.subspan(edges.size() / 2)) {
    table.width =
        std::max({table.width, sample.width(), table.separator == blanks ? 0 : row.fields.size()});
  }
  table_top top{&file, std::move(header),
                sample_rows(file, table.separator, start, tables::max_sample_rows).rows};
  std::erase_if(top.rows,
                [&](const record& row) { return std::ranges::equal(row.fields, table.header); });
  table.has_unnamed_index = lacks_name_of_index(top, sample.width());
  top.header.fields.insert(top.header.fields.begin(), table.has_unnamed_index ? 1 : 0, "");
  table.max_width =
      std::max({edges.empty() ? 0 : edges[0].fields.size(), sample.width(), std::size_t{3}});
  if (!table.header.empty() && table.separator != blanks) {
    table.max_width = table.width = top.header.fields.size();
  } else if (reading.ignores_weights() || table.dictionaries) {
    table.max_width = max_row;
  }
  top.width = table.dictionaries ? 2 : std::max(table.width, edges.empty() ? 0 : sample.width());

  const auto column_of = [&](const char* flag, const std::string& name) {
    return name.empty() || table.dictionaries ? std::nullopt
                                              : std::optional(top.column_for(flag, name));
  };
  table.slices = column_of("--slices", reading.slices);
  table.layers = column_of("--layers", reading.layers);
  const tables::roles roles = top.roles(options_for(top, reading, table));
  table.source = roles.source;
  table.target = roles.target;
  table.weight = roles.weight;
  if (roles.has_two_kinds && !reading.two_sides) {
    table.kinds = {std::string(top.header[table.source]), std::string(top.header[table.target])};
  }
  for (const std::size_t column : roles.unused) {
    table.unused.push_back(top.name_of(column));
  }
  if (const auto type = column_called(top.header.fields, "type directed");
      type != table.source && type != table.target) {
    table.direction = type;
  }
  if (table.weight) {
    table.weights_from = top.name_of(*table.weight);
    table.decimal_mark =
        reading.decimal_mark != 0 ? reading.decimal_mark : sample.decimal_mark(*table.weight);
  }
  return table;
}

bool is_edge_row(const edge_table& table, const record& row) {
  // Joined files have the header again, and a sheet may be formatted beyond its last edge.
  return table.header.empty() || !(std::ranges::equal(row.fields, table.header) ||
                                   (row[table.source].empty() && row[table.target].empty()));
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
