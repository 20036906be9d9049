#include "output/result_table.hpp"

#include <labelprop/text.hpp>

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "input/words.hpp"
#include "output/graph_files.hpp"
#include "output/report.hpp"
#include "support/escapes.hpp"

namespace labelprop::cli {
namespace {

void write_rows(const result_table& table, std::string_view separator,
                std::string (*field)(std::string_view), output_file& file) {
  const std::size_t width = table.columns().size();
  for (std::size_t i = 0; i < width; ++i) {
    file.put(table.columns()[i], i + 1 < width ? separator : "\n");
  }
  for (const vertex_id v : table.rows()) {
    for (std::size_t i = 0; i < width; ++i) {
      file.put(field(table.cell(v, i)), i + 1 < width ? separator : "\n");
    }
  }
}

void write_json(const result_table& table, output_file& file) {
  std::vector<bool> numbers(table.columns().size());
  for (std::size_t i = 0; i < table.columns().size(); ++i) {
    numbers[i] = table.has_numbers(i);
  }
  file.put("[");
  for (const vertex_id v : table.rows()) {
    file.put(v == table.rows().front() ? "\n" : ",\n");
    for (std::size_t i = 0; i < numbers.size(); ++i) {
      file.put(i == 0 ? "  {\"" : ", \"", table.columns()[i],
               "\": ", numbers[i] ? table.cell(v, i) : json_string(table.cell(v, i)));
    }
    file.put("}");
  }
  file.put("\n]\n");
}

}  // namespace

result_table::result_table(const input_graph& graph, const findings& found,
                           const community_names& names, const arguments& given)
    : graph_(&graph),
      found_(&found),
      names_(&names),
      label_(graph.vertex_attributes.column_called("label")) {
  label_ = label_ ? label_ : graph.vertex_attributes.column_called("name");
  if (given.confidence) {
    columns_.emplace_back("confidence");
    ++first_level_;
  }
  for (std::size_t level = 1; level <= found.levels.size(); ++level) {
    columns_.push_back(concat("level", level));
  }
  if (given.overlap) {
    columns_.emplace_back("overlap");
  }
  if (given.show_labels) {
    columns_.emplace_back("label");
  }
  for (vertex_id row = 0; row < found.communities.size(); ++row) {
    const vertex_id v = row < graph.file_order.size() ? graph.file_order[row] : row;
    if (found.communities[v] >= 0) {
      rows_.push_back(v);
    }
  }
}

std::string result_table::cell(vertex_id v, std::size_t column) const {
  if (column < 2) {
    return column == 0 ? graph_->names[v] : names()[found_->communities[v]];
  }
  if (columns_[column] == "label") {
    return label(v);
  }
  if (column < first_level_) {
    return confidence_text(found_->confidence[v]);
  }
  if (column - first_level_ < found_->levels.size()) {
    return concat(found_->levels[column - first_level_].communities[v]);
  }
  std::string text;
  for (const community_share& share : found_->shares[v]) {
    text += concat(text.empty() ? "" : ",", names()[share.community], ":", share.degree);
  }
  return text;
}

std::string result_table::label(vertex_id v) const {
  for (const attribute_table::entry& each : graph_->vertex_attributes.of(v)) {
    if (each.column == label_ && !each.text.empty()) {
      return each.text;
    }
  }
  return graph_->names[v];
}

bool result_table::has_numbers(std::size_t column) const {
  return has_fractions(column) ||
         (column > 0 && columns_[column] != "label" && std::ranges::all_of(rows_, [&](vertex_id v) {
            return !json_name(cell(v, column)).starts_with('"');
          }));
}

void write_result(const result_table& table, const std::string& path, output_file& file) {
  const std::string extension = extension_of(path);
  if (extension == "csv") {
    write_rows(table, ",", csv_field, file);
  } else if (extension == "json") {
    write_json(table, file);
  } else if (extension == "graphml") {
    write_graphml(table, file);
  } else if (extension == "gexf") {
    write_gexf(table, file);
  } else {
    write_rows(table, "\t", tsv_field, file);
  }
}

}  // namespace labelprop::cli
