#include "output/result_table.hpp"

#include <labelprop/support/text.hpp>

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "input/words.hpp"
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

void write_graphml(const result_table& table, output_file& file) {
  const input_graph& graph = table.graph();
  std::vector<std::string> keys = table.columns();
  keys.front() = "label";  // Gephi shows it.
  const auto put_key = [&](std::string_view name, const char* owner, const char* type) {
    file.put("  <key id=\"", name, "\" for=\"", owner, "\" attr.name=\"", name, "\" attr.type=\"",
             type, "\"/>\n");
  };
  file.put("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n",
           "<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n");
  for (std::size_t i = 0; i < keys.size(); ++i) {
    const char* const number = table.has_fractions(i) ? "double" : "int";
    put_key(keys[i], "node", table.has_numbers(i) ? number : "string");
  }
  if (!graph.weights.empty()) {
    put_key("weight", "edge", "double");
  }
  file.put("  <graph edgedefault=\"", graph.directed ? "directed" : "undirected", "\">\n");
  for (const vertex_id v : table.rows()) {
    file.put("    <node id=\"", xml_text(graph.names[v]), "\">");
    for (std::size_t i = 0; i < keys.size(); ++i) {
      file.put("<data key=\"", keys[i], "\">", xml_text(table.cell(v, i)), "</data>");
    }
    file.put("</node>\n");
  }
  for (std::size_t i = 0; i < graph.edges.size(); ++i) {
    file.put("    <edge source=\"", xml_text(graph.names[graph.edges[i].source]), "\" target=\"",
             xml_text(graph.names[graph.edges[i].target]),
             !graph.two_way.empty() && graph.two_way[i] ? R"(" directed="false")" : "\"");
    if (graph.weights.empty()) {
      file.put("/>\n");
    } else {
      file.put("><data key=\"weight\">", graph.weights[i], "</data></edge>\n");
    }
  }
  file.put("  </graph>\n</graphml>\n");
}

}  // namespace

result_table::result_table(const input_graph& graph, const findings& found,
                           const community_names& names, const arguments& given)
    : graph_(&graph), found_(&found), names_(&names) {
  if (given.confidence) {
    columns_.emplace_back("confidence");
    ++first_level_;
  }
  for (std::size_t level = 1; level <= found.levels.size(); ++level) {
    columns_.push_back(detail::concat("level", level));
  }
  if (given.overlap) {
    columns_.emplace_back("overlap");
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
  if (column < first_level_) {
    return confidence_text(found_->confidence[v]);
  }
  if (column - first_level_ < found_->levels.size()) {
    return detail::concat(found_->levels[column - first_level_].communities[v]);
  }
  std::string text;
  for (const community_share& share : found_->shares[v]) {
    text += detail::concat(text.empty() ? "" : ",", names()[share.community], ":", share.degree);
  }
  return text;
}

bool result_table::has_numbers(std::size_t column) const {
  return has_fractions(column) || (column > 0 && std::ranges::all_of(rows_, [&](vertex_id v) {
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
  } else {
    write_rows(table, "\t", tsv_field, file);
  }
}

}  // namespace labelprop::cli
