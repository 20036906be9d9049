#include "output/result_table.hpp"

#include <labelprop/text.hpp>

#include <cstddef>
#include <string>
#include <vector>

#include "input/words.hpp"
#include "output/graph_files.hpp"
#include "output/report.hpp"

namespace labelprop::cli {

result_table::result_table(const input_graph& graph, const findings& found,
                           const community_names& names, const arguments& given)
    : graph_(&graph),
      found_(&found),
      names_(&names),
      threads_(given.settings.threads),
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

table_column result_table::column_at(std::size_t column) const {
  const bool is_text = column == 0 || columns_[column] == "label";
  const cell_kind kind = is_text ? cell_kind::text : cell_kind::id;
  return {columns_[column], has_fractions(column) ? cell_kind::number : kind,
          [this, column](std::size_t row) { return cell(rows_[row], column); }};
}

void write_result(const result_table& table, const std::string& path, output_file& file) {
  const std::string extension = extension_of(path);
  if (extension == "graphml") {
    write_graphml(table, file);
  } else if (extension == "gexf") {
    write_gexf(table, file);
  } else {
    output_table plain{table.rows().size()};
    for (std::size_t column = 0; column < table.columns().size(); ++column) {
      plain.columns.push_back(table.column_at(column));
    }
    write_table(plain, path, file, table.threads());
  }
}

}  // namespace labelprop::cli
