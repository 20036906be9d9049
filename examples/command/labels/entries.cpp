#include "labels/entries.hpp"

#include <algorithm>
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "formats/attributes.hpp"
#include "formats/column_names.hpp"
#include "formats/formats.hpp"
#include "input/numbers.hpp"
#include "input/records.hpp"
#include "input/table.hpp"
#include "input/words.hpp"
#include "support/escapes.hpp"

namespace labelprop::cli {
namespace {

std::vector<vertex_entry> read_group_attribute(const text_file& file) {
  const input_graph graph = read_graph(file, {.weight = "none", .groups = true});
  if (graph.groups.empty()) {
    file.fail(0, "Its vertices have no attribute 'community', 'group', 'class' or 'value'.");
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
                                                      const input_graph& graph) {
  line_cursor lines(file.text());
  std::string_view line;
  if (!lines.next(line) || !line.starts_with("vertex\tcommunity")) {
    return std::nullopt;
  }
  std::vector<vertex_entry> entries;
  while (lines.next(line)) {
    const std::size_t tab = line.find('\t');
    const std::string_view label = line.substr(tab + 1, line.find('\t', tab + 1) - tab - 1);
    entries.push_back(
        {from_tsv_field(line.substr(0, tab)), from_tsv_field(trimmed(label)), lines.number()});
    if (tab == std::string_view::npos || !graph.names.find(entries.back().vertex)) {
      return std::nullopt;
    }
  }
  return entries;
}

struct entry_columns {
  std::size_t vertex = 0;
  std::size_t value = 1;
  std::size_t width = 2;
};

std::optional<entry_columns> named_entry_columns(const record& header) {
  const auto vertex = column_called(header, "vertex node nodeid id name");
  std::size_t value = 0;
  for (std::size_t i = 1; i < std::min<std::size_t>(header.fields.size(), 200); ++i) {
    value = group_rank_of(header[i]) < group_rank_of(header[value]) ? i : value;
  }
  if (group_rank_of(header[value]) == std::string_view::npos) {
    const auto label = column_called(header, "label preference");
    if (!label) {
      return std::nullopt;
    }
    value = *label;
  }
  return vertex ? std::optional(entry_columns{*vertex, value, header.fields.size()}) : std::nullopt;
}

class entry_table {
 public:
  entry_table(const text_file& file, const input_graph& graph)
      : file_(&file), graph_(&graph), sample_(sample_table(file, 0, [](const record& row) {
          return named_entry_columns(row).has_value();
        })) {}

  std::vector<vertex_entry> read() && {
    const std::size_t skipped = pass_heading();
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
                    skipped == 0 && row.fields.size() > 2
                        ? " More columns need a header with 'vertex' and 'community'."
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
        // Rows of two words above named vertices may be entries, and must get their warning.
        const auto like_entries =
            std::count_if(top.begin(), top.begin() + static_cast<std::ptrdiff_t>(i),
                          [](const record& row) { return row.fields.size() == 2; });
        return is_number(top[i][0]) || like_entries == 0 || is_header_of_numbers(i) ? i : 0;
      }
    }
    return 0;
  }

  [[nodiscard]] bool is_header_of_numbers(std::size_t first) const {
    return !is_number(sample_.rows[first - 1][1]) && is_number(sample_.rows[first][1]);
  }

  const text_file* file_;
  const input_graph* graph_;
  table_sample sample_;
  entry_columns columns_;
};

}  // namespace

std::vector<vertex_entry> read_entries(const text_file& file, const input_graph& graph) {
  if (looks_like_json(file)) {
    return read_json_entries(file);
  }
  if (looks_like_xml(file) || looks_like_gml(file)) {
    return read_group_attribute(file);
  }
  auto own = read_own_tsv(file, graph);
  return own ? std::move(*own) : entry_table(file, graph).read();
}

}  // namespace labelprop::cli
