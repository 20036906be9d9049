#include "output/xml_result.hpp"

#include <labelprop/text.hpp>

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "input/words.hpp"
#include "support/escapes.hpp"

namespace labelprop::cli {
namespace {

/// The table's columns, but for the vertex and its label.
std::vector<xml_column> found_columns(const result_table& table) {
  std::vector<xml_column> columns;
  for (std::size_t i = 1; i < table.columns().size() && table.columns()[i] != "label"; ++i) {
    const value_type number = table.has_fractions(i) ? value_type::real : value_type::integer;
    columns.push_back(
        {table.columns()[i], table.columns()[i], table.has_numbers(i) ? number : value_type::text});
  }
  return columns;
}

/// An attribute of the input gives way to a column of the result, and is then `previous_community`.
std::string name_beside(const std::string& name, const std::vector<xml_column>& found,
                        std::set<std::string>& taken) {
  if (std::ranges::none_of(found,
                           [&](const xml_column& each) { return same_word(each.name, name); })) {
    return name;
  }
  std::string other = "previous_" + name;
  for (int number = 2; !taken.insert(other).second; ++number) {
    other = concat("previous_", name, "_", number);
  }
  return other;
}

}  // namespace

xml_result::xml_result(const result_table& table)
    : table_(&table),
      ids_(xml_ids(table.graph().names)),
      label_(table.graph().vertex_attributes.column_called("label")) {
  const input_graph& graph = table.graph();
  const std::vector<xml_column> found = found_columns(table);
  vertex_columns_.push_back({"label", "label"});  // Gephi shows it.
  vertex_columns_.insert(vertex_columns_.end(), found.begin(), found.end());
  first_of_input_ = vertex_columns_.size();
  std::set<std::string> taken;
  for (const attribute_table::column& each : graph.vertex_attributes.columns()) {
    taken.insert(each.name);
  }
  for (const attribute_table::column& each : graph.vertex_attributes.columns()) {
    if (!label_ || &each != &graph.vertex_attributes.columns()[*label_]) {
      vertex_columns_.push_back({concat("v", vertex_columns_.size()),
                                 name_beside(each.name, found, taken), each.type, each.fallback,
                                 true});
    }
  }

  for (const attribute_table::column& each : graph.edge_attributes.columns()) {
    edge_columns_.push_back(
        {concat("e", edge_columns_.size()), each.name, each.type, each.fallback, true});
  }
  const auto own = graph.edge_attributes.column_called("weight");
  const bool is_source =
      own && lower_case(graph.weights_from).find("'weight'") != std::string::npos;
  if (!graph.weights.empty() && (!own || is_source)) {
    weight_ = own.value_or(edge_columns_.size());
    edge_columns_.resize(std::max(edge_columns_.size(), *weight_ + 1));
    edge_columns_[*weight_] = {"weight", "weight", value_type::real};
  }
}

std::string xml_result::id_of(vertex_id v) const { return xml_text(ids_[v]); }

std::vector<xml_value> xml_result::of_vertex(vertex_id v) const {
  std::vector<xml_value> values{{vertex_columns_.data(), table_->label(v)}};
  for (std::size_t i = 1; i < first_of_input_; ++i) {
    values.push_back({&vertex_columns_[i], table_->cell(v, i)});
  }
  for (const attribute_table::entry& each : table_->graph().vertex_attributes.of(v)) {
    if (each.column != label_) {
      const std::size_t place =
          first_of_input_ + each.column - (label_ && each.column > *label_ ? 1 : 0);
      values.push_back({&vertex_columns_[place], each.text});
    }
  }
  return values;
}

void xml_result::for_each_edge(
    const std::function<void(const std::string&, const std::string&,
                             const std::vector<xml_value>&)>& write) const {
  const input_graph& graph = table_->graph();
  for (std::size_t i = 0; i < graph.edges.size(); ++i) {
    std::vector<xml_value> values;
    if (weight_) {
      values.push_back({&edge_columns_[*weight_], concat(graph.weights[i])});
    }
    for (const attribute_table::entry& each : graph.edge_attributes.of(i)) {
      if (each.column != weight_) {
        values.push_back({&edge_columns_[each.column], each.text});
      }
    }
    const std::string source = id_of(graph.edges[i].source);
    const std::string target = id_of(graph.edges[i].target);
    write(source, target, values);
    if (!graph.two_way.empty() && graph.two_way[i] && source != target) {
      write(target, source, values);  // NOLINT(readability-suspicious-call-argument)
    }
  }
}

void write_into_original(const result_table& table, const xml_dialect& dialect, output_file& file) {
  const xml_original& original =
      *table.graph().original;  // NOLINT(bugprone-unchecked-optional-access)
  const std::string_view text = original.text;
  std::vector<xml_column> found = found_columns(table);
  for (xml_column& each : found) {
    while (std::ranges::count(original.ids, each.id) > 0) {
      each.id += '_';
    }
  }

  std::map<std::size_t, std::pair<std::size_t, std::string>> edits;  // From, to, and the new text.
  const auto is_empty = [&](xml_original::tag tag) { return text[tag.last - 2] == '/'; };
  const auto name_of = [&](xml_original::tag tag) {
    return text.substr(tag.first + 1, text.find_first_of(" \t\r\n/>", tag.first) - tag.first - 1);
  };
  const auto put_inside = [&](xml_original::tag tag, const std::string& content) {
    edits[tag.last - (is_empty(tag) ? 2 : 1)] = {
        tag.last, concat(">", content, is_empty(tag) ? concat("</", name_of(tag), ">") : "")};
  };
  std::set<std::string> taken;
  for (const xml_original::declaration& each : original.declarations) {
    taken.insert(each.name);
  }
  for (const xml_original::declaration& each : original.declarations) {
    if (const std::string name = name_beside(each.name, found, taken); name != each.name) {
      edits[each.place.first] = {each.place.last, concat(each.opening, "\"", xml_text(name),
                                                         is_empty(each.place) ? "\"/>" : "\">")};
    }
  }
  // Gephi 0.9 names GEXF 1.3 with a `www.`, which NetworkX refuses. Gephi reads both.
  const std::size_t root = text.find("<gexf");
  const std::string_view head =
      text.substr(0, root < original.graph.first ? text.find('>', root) : 0);
  for (std::size_t at = root; (at = head.find("//www.gexf.net/1.3", at)) < head.size(); ++at) {
    edits[at + 2] = {at + 6, ""};
  }
  if (dialect.declares_inside_graph) {
    put_inside(original.graph, "\n" + dialect.declarations(found));
  } else {
    edits[original.graph.first] = {original.graph.first, dialect.declarations(found)};
  }
  for (const vertex_id v : table.rows()) {
    std::vector<xml_value> values;
    values.reserve(found.size());
    for (std::size_t i = 0; i < found.size(); ++i) {
      values.push_back({&found[i], table.cell(v, i + 1)});
    }
    put_inside(original.vertices[v], dialect.values(values, name_of(original.vertices[v])));
  }

  file.put(xml_declaration);
  std::size_t done = 0;
  for (const auto& [first, edit] : edits) {
    file.put(text.substr(done, first - done), edit.second);
    done = edit.first;
  }
  file.put(text.substr(done));
}

}  // namespace labelprop::cli
