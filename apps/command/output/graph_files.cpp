#include "output/graph_files.hpp"

#include <labelprop/text.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "input/words.hpp"
#include "output/xml_result.hpp"
#include "support/escapes.hpp"

namespace labelprop::cli {
namespace {

std::string_view xml_type_of(const xml_column& column, std::string_view narrow_integer) {
  const std::array<std::string_view, 5> names{
      "string", "boolean", column.is_wide ? "long" : narrow_integer, "double", "string"};
  return names.at(static_cast<std::size_t>(column.type));
}

/// The end of a declaration, with any default in it.
std::string closing_of(const xml_column& column, std::string_view element) {
  return column.fallback
             ? concat("><default>", xml_text(*column.fallback), "</default></", element, ">\n")
             : "/>\n";
}

std::string graphml_keys(const std::vector<xml_column>& columns, std::string_view owner) {
  std::string text;
  for (const xml_column& each : columns) {
    text +=
        concat("  <key id=\"", each.id, "\" for=\"", owner, "\" attr.name=\"", xml_text(each.name),
               "\" attr.type=\"", xml_type_of(each, "int"), "\"", closing_of(each, "key"));
  }
  return text;
}

std::string graphml_data(const std::vector<xml_value>& values) {
  std::string text;
  for (const xml_value& each : values) {
    text += concat("<data key=\"", each.column->id, "\">", xml_text(each.text), "</data>");
  }
  return text;
}

std::string gexf_attributes(const std::vector<xml_column>& columns, std::string_view owner) {
  std::string text;
  for (const xml_column& each : columns) {
    if (each.id != "label" && each.id != "weight") {
      text +=
          concat("      <attribute id=\"", each.id, "\" title=\"", xml_text(each.name),
                 "\" type=\"", xml_type_of(each, "integer"), "\"", closing_of(each, "attribute"));
    }
  }
  return text.empty() ? text
                      : concat("    <attributes class=\"", owner, "\" mode=\"static\">\n", text,
                               "    </attributes>\n");
}

std::string gexf_values(const std::vector<xml_value>& values, std::string_view inside) {
  std::string text;
  for (const xml_value& each : values) {
    if (each.column->id != "label" && each.column->id != "weight") {
      text +=
          concat("<attvalue for=\"", each.column->id, "\" value=\"", xml_text(each.text), "\"/>");
    }
  }
  return text.empty() || inside == "attvalues" ? text : concat("<attvalues>", text, "</attvalues>");
}

/// Gephi draws by these elements, and not by the attributes that it writes for them in GraphML.
std::string gexf_drawing(const std::vector<xml_value>& values) {
  const auto element = [&](std::string_view tag, std::string_view names, value_type widest) {
    std::string text;
    for (std::string_view name = take_word(names); !name.empty(); name = take_word(names)) {
      const auto found = std::ranges::find_if(values, [&](const xml_value& each) {
        return same_word(each.column->name, name) && each.column->type >= value_type::integer &&
               each.column->type <= widest;
      });
      if (found == values.end() && name != "z") {
        return std::string();
      }
      text += concat(" ", name == tag ? "value" : name, "=\"",
                     found == values.end() ? "0" : found->text, "\"");
    }
    return concat("<viz:", tag, text, "/>");
  };
  return element("size", "size", value_type::real) +
         element("position", "x y z", value_type::real) +
         element("color", "r g b", value_type::integer);
}

}  // namespace

void write_graphml(const result_table& table, output_file& file) {
  const input_graph& graph = table.graph();
  if (graph.original && graph.format == "GraphML") {
    write_into_original(table,
                        {false, [](const auto& columns) { return graphml_keys(columns, "node"); },
                         [](const auto& values, std::string_view) { return graphml_data(values); }},
                        file);
    return;
  }
  const xml_result result(table);
  file.put(xml_declaration, "\n<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n",
           graphml_keys(result.vertex_columns(), "node"),
           graphml_keys(result.edge_columns(), "edge"), "  <graph edgedefault=\"",
           graph.directed ? "directed" : "undirected", "\">\n");
  for (const vertex_id v : table.rows()) {
    file.put("    <node id=\"", result.id_of(v), "\">", graphml_data(result.of_vertex(v)),
             "</node>\n");
  }
  result.for_each_edge(
      [&](const std::string& source, const std::string& target, const auto& values) {
        file.put("    <edge source=\"", source, "\" target=\"", target,
                 values.empty() ? "\"/>\n" : concat("\">", graphml_data(values), "</edge>\n"));
      });
  file.put("  </graph>\n</graphml>\n");
}

void write_gexf(const result_table& table, output_file& file) {
  const input_graph& graph = table.graph();
  if (graph.original && graph.format == "GEXF") {
    write_into_original(
        table,
        {true, [](const auto& columns) { return gexf_attributes(columns, "node"); }, gexf_values},
        file);
    return;
  }
  const xml_result result(table);
  file.put(xml_declaration,
           "\n<gexf xmlns=\"http://www.gexf.net/1.2draft\" "
           "xmlns:viz=\"http://www.gexf.net/1.2draft/viz\" version=\"1.2\">\n",
           R"(  <graph mode="static" defaultedgetype=")",
           graph.directed ? "directed" : "undirected", "\">\n",
           gexf_attributes(result.vertex_columns(), "node"),
           gexf_attributes(result.edge_columns(), "edge"), "    <nodes>\n");
  for (const vertex_id v : table.rows()) {
    const std::vector<xml_value> values = result.of_vertex(v);
    file.put("      <node id=\"", result.id_of(v), "\" label=\"", xml_text(values[0].text), "\">",
             gexf_values(values, "node"), gexf_drawing(values), "</node>\n");
  }
  file.put("    </nodes>\n    <edges>\n");
  std::size_t id = 0;
  result.for_each_edge(
      [&](const std::string& source, const std::string& target, const auto& values) {
        const bool weighted = !values.empty() && values[0].column->id == "weight";
        file.put("      <edge id=\"", id++, "\" source=\"", source, "\" target=\"", target,
                 weighted ? "\" weight=\"" + values[0].text : "", "\">",
                 gexf_values(values, "edge"), "</edge>\n");
      });
  file.put("    </edges>\n  </graph>\n</gexf>\n");
}

}  // namespace labelprop::cli
