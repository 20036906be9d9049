#include "labels/entries.hpp"

#include <algorithm>
#include <cstddef>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "formats/attributes.hpp"
#include "formats/formats.hpp"
#include "input/numbers.hpp"
#include "input/records.hpp"
#include "input/table.hpp"
#include "input/words.hpp"
#include "support/escapes.hpp"

namespace labelprop::cli {
namespace {

std::vector<vertex_entry> read_group_attribute(const text_file& file, const std::string& wanted) {
  const input_graph graph =
      read_graph(file, {.weight = "none", .groups = true, .group_name = wanted});
  if (graph.groups.empty()) {
    file.fail(0, "Its vertices have no attribute ",
              wanted.empty()
                  ? "'community', 'group', 'class' or 'value'. Name another with --label-column"
                  : shown(wanted),
              ".");
  }
  std::vector<vertex_entry> entries;
  entries.reserve(graph.groups.size());
  for (std::size_t v = 0; v < graph.groups.size(); ++v) {
    entries.push_back({graph.names[v], graph.groups[v]});
  }
  return entries;
}

/// Our TSV has no quotes and no comments. Nothing if the file is not just as we wrote it.
std::optional<std::vector<vertex_entry>> read_own_tsv(const text_file& file,
                                                      const input_graph& graph,
                                                      const std::string& wanted) {
  const auto fields_of = [](std::string_view line) {
    std::vector<std::string_view> fields;
    for (std::size_t at = 0; at <= line.size(); at += fields.back().size() + 1) {
      fields.push_back(line.substr(at, line.find('\t', at) - at));
    }
    return fields;
  };
  line_cursor lines(file.text());
  std::string_view line;
  if (!lines.next(line) || !line.starts_with("vertex\tcommunity")) {
    return std::nullopt;
  }
  const std::size_t column =
      wanted.empty() ? 1 : column_named({.fields = fields_of(line)}, wanted).value_or(0);
  std::vector<vertex_entry> entries;
  while (lines.next(line)) {
    const std::vector<std::string_view> fields = fields_of(line);
    if (column == 0 || column >= fields.size() || !graph.names.find(from_tsv_field(fields[0]))) {
      return std::nullopt;
    }
    entries.push_back(
        {from_tsv_field(fields[0]), from_tsv_field(trimmed(fields[column])), lines.number()});
  }
  return entries;
}

struct entry_columns {
  std::size_t vertex = 0;
  std::size_t value = 1;
  std::size_t width = 2;
};

std::optional<entry_columns> named_entry_columns(const record& header) {
  const auto vertex = column_called(header.fields, "vertex node nodeid id name");
  std::size_t value = 0;
  for (std::size_t i = 1; i < std::min<std::size_t>(header.fields.size(), 200); ++i) {
    value = group_rank_of(header[i]) < group_rank_of(header[value]) ? i : value;
  }
  if (group_rank_of(header[value]) == std::string_view::npos) {
    const auto label = column_called(header.fields, "label preference");
    if (!label) {
      return std::nullopt;
    }
    value = *label;
  }
  return vertex ? std::optional(entry_columns{*vertex, value, header.fields.size()}) : std::nullopt;
}

class entry_table {
 public:
  entry_table(const text_file& file, const input_graph& graph, std::string wanted)
      : file_(&file),
        graph_(&graph),
        wanted_(std::move(wanted)),
        sample_(sample_table(
            file, 0, [](const record& row) { return named_entry_columns(row).has_value(); })) {}

  std::vector<vertex_entry> read() && {
    const std::size_t skipped = wanted_.empty() ? pass_heading() : find_wanted_column();
    record_cursor cursor(*file_, sample_.separator, sample_.start);
    record row;
    for (std::size_t i = 0; i < skipped; ++i) {
      cursor.next(row);
    }
    cursor.expect_width(columns_.width);
    const bool guarded = row[0] == "vertex" && sample_.separator == ',';
    const auto cell = [&](std::size_t column) {
      return std::string(guarded ? without_formula_guard(row[column]) : row[column]);
    };
    std::vector<vertex_entry> entries;
    while (cursor.next(row)) {
      // An empty cell is no value, but a line without a separator is damaged.
      const bool empty_cell = sample_.separator != blanks && has_separator(row);
      if (row.fields.size() > columns_.width ||
          (row.fields.size() <= columns_.value && !empty_cell)) {
        file_->fail(row.line, "A line must have a vertex and its value, but this has ",
                    counted(row.fields.size(), "field", "fields"), ".",
                    columns_.width == 2 && row.fields.size() > 2
                        ? " Name the column of the labels with --label-column, or give the table a "
                          "header with 'vertex' and 'community'."
                        : "");
      }
      entries.push_back({cell(columns_.vertex), cell(columns_.value), row.line});
    }
    return entries;
  }

 private:
  [[nodiscard]] bool has_separator(const record& row) const {
    line_cursor lines = row.start;
    std::string_view line;
    return lines.next(line) && line.find(sample_.separator) != std::string_view::npos;
  }

  [[nodiscard]] bool is_vertex(std::string_view name) const {
    return graph_->names.find(name) || graph_->ids.find(name);
  }

  /// How many rows the title and the header take.
  std::size_t pass_heading() {
    const auto top = std::span(sample_.rows).first(std::min(sample_.rows.size(), max_heading_rows));
    for (std::size_t i = 0; i < top.size(); ++i) {
      const auto named = named_entry_columns(top[i]);
      if (named && (top[i][named->vertex] == "vertex" || !is_vertex(top[i][named->vertex]))) {
        columns_ = *named;
        return i + 1;
      }
      if (top[i][0].empty() && top[i].fields.size() == 3) {  // An index from pandas.
        columns_ = {.vertex = 1, .value = 2, .width = 3};
        return i + 1;
      }
      if (is_vertex(top[i][0]) || is_number(top[i][0])) {
        // Rows of two words above named vertices may be entries, and must be counted.
        const auto like_entries =
            std::count_if(top.begin(), top.begin() + static_cast<std::ptrdiff_t>(i),
                          [](const record& row) { return row.fields.size() == 2; });
        return is_number(top[i][0]) || like_entries == 0 || is_header_of_numbers(i) ? i : 0;
      }
    }
    return 0;
  }

  /// Returns what `pass_heading` does. A table of two columns leaves no choice, so the flag may be
  /// meant for another file.
  std::size_t find_wanted_column() {
    const auto top = std::span(sample_.rows).first(std::min(sample_.rows.size(), max_heading_rows));
    const auto header = std::ranges::find_if(
        top, [&](const record& row) { return !is_number(wanted_) && column_named(row, wanted_); });
    const std::size_t width =
        std::max(sample_.width(), header == top.end() ? 0 : header->fields.size());
    if (header == top.end() && width <= 2) {
      return pass_heading();
    }
    const std::size_t value = header == top.end()
                                  ? plain_value(wanted_).value_or(0) - std::size_t{1}
                                  : *column_named(*header, wanted_);
    if (value >= width) {
      file_->fail(0, "There is no column ", shown(wanted_), ". It has ", listing_of(top.front()),
                  ".");
    }
    columns_ = {.vertex = column_of_vertices(value, width), .value = value, .width = width};
    const auto first =
        header != top.end() ? header + 1 : std::ranges::find_if(top, [&](const record& row) {
          return is_vertex(row[columns_.vertex]);
        });
    return first == top.end() && header == top.end()
               ? 0
               : static_cast<std::size_t>(first - top.begin());
  }

  /// The one that names the most vertices. Row numbers may do so by chance, so its name counts too.
  [[nodiscard]] std::size_t column_of_vertices(std::size_t value, std::size_t width) const {
    std::pair<std::size_t, std::size_t> best{0, value == 0 ? 1 : 0};
    for (std::size_t i = 0; i < std::min<std::size_t>(width, 200); ++i) {
      std::set<std::string_view> named;
      for (const record& row : sample_.rows) {
        named.insert(i != value && is_vertex(row[i]) ? row[i] : "");
      }
      named.erase("");
      const std::size_t worth = named.size() * (names_a_vertex(sample_.rows[0][i]) ? 2 : 1);
      best = worth > best.first ? std::pair(worth, i) : best;
    }
    return best.second;
  }

  [[nodiscard]] bool is_header_of_numbers(std::size_t first) const {
    return !is_number(sample_.rows[first - 1][1]) && is_number(sample_.rows[first][1]);
  }

  const text_file* file_;
  const input_graph* graph_;
  std::string wanted_;
  table_sample sample_;
  entry_columns columns_;
};

}  // namespace

std::vector<vertex_entry> read_entries(const text_file& file, const input_graph& graph,
                                       const std::string& column) {
  if (file.sheet().empty() && looks_like_json(file)) {
    return read_json_entries(file, column.empty() ? "community" : column);
  }
  if (file.sheet().empty() && (looks_like_xml(file) || looks_like_gml(file))) {
    return read_group_attribute(file, column);
  }
  auto own = read_own_tsv(file, graph, column);
  return own ? std::move(*own) : entry_table(file, graph, column).read();
}

sheet_choice sheet_of_vertices(const std::string& wanted, const std::string& column) {
  const auto fitness = [column](const text_file& sheet) {
    int best = 1;
    for (const record& row :
         sample_rows(sheet, ',', line_cursor(sheet.text()), max_heading_rows).rows) {
      const bool has_values = column.empty() ? named_entry_columns(row).has_value()
                                             : column_named(row, column).has_value();
      best = std::max(best,
                      1 + int{std::ranges::any_of(row.fields, names_a_vertex)} + int{has_values});
    }
    return names_ends_on_top(sheet) ? 0 : best;
  };
  return {wanted, fitness,
          "Unless the graph is a workbook too, name one with --sheet. Else save it by itself."};
}

}  // namespace labelprop::cli
