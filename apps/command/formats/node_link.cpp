// JSON with lists of vertices and edges, as NetworkX, D3, Cytoscape, graphology and VOSviewer write
// it.
#include <labelprop/text.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <limits>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "formats/attributes.hpp"
#include "formats/formats.hpp"
#include "formats/graph_builder.hpp"
#include "input/json_text.hpp"
#include "input/words.hpp"

namespace labelprop::cli {
namespace {

using json = nlohmann::json;

const json* member_of(const json& object, std::initializer_list<const char*> keys) {
  for (const char* key : keys) {
    if (const auto found = object.find(key); found != object.end() && !found->is_null()) {
      return &*found;
    }
  }
  return nullptr;
}

/// Cytoscape keeps all that is not about drawing in `data`.
const json& data_of(const json& item) {
  const json* const data = member_of(item, {"data"});
  return data != nullptr && data->is_object() && member_of(item, {"id", "source"}) == nullptr
             ? *data
             : item;
}

/// `[source, target]`, perhaps with a weight or with attributes.
bool is_pair(const json& edge) {
  return edge.is_array() && (edge.size() == 2 || edge.size() == 3) && edge[0].is_primitive() &&
         edge[1].is_primitive() && !edge[0].is_null() && !edge[1].is_null();
}

const json* source_of(const json& edge) {
  return is_pair(edge) ? &edge[0] : member_of(data_of(edge), {"source", "from", "source_id"});
}
const json* target_of(const json& edge) {
  return is_pair(edge) ? &edge[1] : member_of(data_of(edge), {"target", "to", "target_id"});
}

value_type type_of_json(const json& value) {
  return value.is_string() || value.is_structured() ? value_type::text : value_type::unknown;
}

/// Some writers have only floating-point numbers, and so write the vertex 3 as 3.0.
std::optional<std::size_t> whole_value(const json& id) {
  const double value = id.is_number() ? id.get<double>() : -1;
  if (value < 0 || value > std::numeric_limits<std::uint32_t>::max() ||
      value != std::floor(value)) {
    return std::nullopt;
  }
  return static_cast<std::size_t>(value);
}

std::string text_of_id(const json& id) {
  const auto whole = whole_value(id);
  return whole ? std::to_string(*whole) : text_of_json(id);
}

class node_link_reader {
 public:
  node_link_reader(const text_file& file, const read_options& reading)
      : file_(&file),
        root_(parse_json(file)),
        builder_(file, reading, "JSON"),
        vertices_(file, reading, builder_),
        weights_(file, reading) {}

  input_graph read() && {
    const json& graph = find_lists();
    const bool is_vosviewer = graph.contains("items");
    if (is_vosviewer) {
      weights_.else_take("strength");
    }
    for (const auto& [key, node] : nodes_) {
      read_node(key, *node);
    }
    by_place_ = ends_are_places();
    for (const json* const edge : edges_) {
      const vertex_id source = end_at(source_of(*edge));
      add_edge(source, end_at(target_of(*edge)), *edge);
    }
    const json* const options = member_of(graph, {"options"});
    const bool directed =
        graph.value("directed", json()) == true ||
        (options != nullptr && options->contains("type") && (*options)["type"] == "directed");
    if (const json* const rows = member_of(graph, {"adjacency"})) {
      read_adjacency(*rows, directed);
    }
    vertices_.check_ends();
    if (!has_ids_ || is_vosviewer) {
      builder_.relabel(vertices_.labels());
    }
    const std::string weights_from = std::move(weights_).finish(builder_);
    return std::move(builder_).finish(directed, weights_from);
  }

 private:
  /// Returns the object that has the lists.
  const json& find_lists() {
    const json* graph = &root_;
    if (member_of(root_, {"nodes", "links", "edges"}) == nullptr) {
      const json* const inner = member_of(root_, {"elements", "graph", "network"});
      graph = inner != nullptr ? inner : graph;
    }
    if (graph->is_array()) {
      sort_elements(*graph);
      return no_options_;
    }
    const json* const nodes = member_of(*graph, {"nodes", "vertices", "items"});
    const json* const edges = member_of(*graph, {"links", "edges"});
    if ((edges == nullptr && !graph->contains("adjacency")) ||
        (edges != nullptr && !edges->is_array())) {
      refuse();
    }
    for (const json& edge : edges != nullptr ? *edges : no_options_) {
      edges_.push_back(&edge);
    }
    for (const auto& each :
         (nodes != nullptr && nodes->is_structured() ? *nodes : no_options_).items()) {
      nodes_.emplace_back(nodes->is_object() ? each.key() : "", &each.value());
    }
    return *graph;
  }

  /// Of one list that has both vertices and edges.
  void sort_elements(const json& items) {
    for (const json& item : items) {
      if (source_of(item) != nullptr && target_of(item) != nullptr) {
        edges_.push_back(&item);
      } else if (item.contains("data")) {
        nodes_.emplace_back("", &item);
      }
    }
    if (items.empty() || nodes_.size() + edges_.size() < items.size()) {
      refuse();
    }
    const auto is_row = [&](const json& row) {
      return row.is_array() && row.size() == 3 &&
             row[static_cast<std::size_t>(&row - &items[0])] == 0;
    };
    if (items.size() == 3 && std::ranges::all_of(items, is_row)) {
      file_->fail(
          1, "These three rows may be edges or a matrix. Write them as CSV, and pass --format.");
    }
  }

  [[noreturn]] void refuse() const {
    file_->fail(1,
                "This JSON is no graph. It needs 'nodes' with 'links' or 'edges', or Cytoscape's "
                "'elements', and each edge a 'source' and a 'target'. Or it is a list of pairs.");
  }

  /// Calls `take(name, value)` for the item's own attributes, and for those in the objects that
  /// hold more.
  template <std::invocable<const std::string&, const json&> Take>
  static void for_each_attribute(const json& item, Take take) {
    const json& data = data_of(item);
    for (const json* const object :
         {member_of(item, {"position"}), member_of(data, {"attributes", "metadata"}), &data}) {
      if (object == nullptr || !object->is_object()) {
        continue;
      }
      for (const auto& each : object->items()) {
        if (!each.value().is_null() &&
            !(each.value().is_object() && is_among(each.key(), "position attributes metadata"))) {
          take(each.key(), each.value());
        }
      }
    }
  }

  void read_node(const std::string& key, const json& node) {
    const json* const id = node.is_object() ? member_of(data_of(node), {"id", "key"}) : &node;
    has_ids_ = has_ids_ || id != nullptr || !key.empty();
    const std::string name =
        id != nullptr ? text_of_id(*id) : std::to_string(builder_.graph().names.size());
    const vertex_id v = vertices_.declare(key.empty() ? name : key, 1);
    for_each_attribute(node, [&](const std::string& attribute, const json& value) {
      if (&value != id) {
        vertices_.describe(v, attribute, text_of_json(value), type_of_json(value));
      }
      if (attribute == "name" || (attribute == "label" && !node.contains("name"))) {
        vertices_.label(v, text_of_json(value));
        by_label_.try_emplace(text_of_json(value), v);
      }
    });
  }

  /// D3 and NetworkX 1 give the places of the ends in the list of vertices, and not their ids.
  [[nodiscard]] bool ends_are_places() {
    bool all_known = true;
    for (const json* const edge : edges_) {
      for (const json* const end : {source_of(*edge), target_of(*edge)}) {
        if (end == nullptr || whole_value(*end).value_or(nodes_.size()) >= nodes_.size()) {
          return false;
        }
        all_known = all_known && builder_.graph().names.find(text_of_id(*end));
      }
    }
    return !all_known;
  }

  vertex_id end_at(const json* end) {
    if (end != nullptr && end->is_object()) {  // After a layout, D3 has the vertex itself there.
      end = member_of(*end, {"id", "index", "name"});
    }
    if (end == nullptr) {
      file_->fail(0, "Edge ", builder_.edge_count() + 1, " must have a 'source' and a 'target'.");
    }
    if (by_place_) {
      return end->get<vertex_id>();
    }
    const std::string name = text_of_id(*end);
    const bool by_id = end->is_number() || (has_ids_ && builder_.graph().names.find(name));
    const auto labeled = by_id ? by_label_.end() : by_label_.find(name);
    return labeled != by_label_.end() ? labeled->second : vertices_.mention(name, 1);
  }

  void add_edge(vertex_id source, vertex_id target, const json& edge) {
    builder_.add_edge(source, target);
    const auto take = [&](const std::string& name, const json& value) {
      if (&value != source_of(edge) && &value != target_of(edge)) {
        weights_.offer(builder_.edge_count() - 1, name, text_of_json(value), 0);
        builder_.describe_edge(builder_.edge_count() - 1, name, text_of_json(value),
                               type_of_json(value));
      }
    };
    if (!is_pair(edge)) {
      for_each_attribute(edge, take);
    } else if (edge.size() == 3 && edge[2].is_object()) {
      for_each_attribute(edge[2], take);
    } else if (edge.size() == 3) {
      take("weight", edge[2]);
    }
  }

  /// NetworkX's `adjacency_data` lists an undirected edge from both ends.
  void read_adjacency(const json& rows, bool directed) {
    if (!rows.is_array() || rows.size() != nodes_.size()) {
      file_->fail(0, "'adjacency' must have a list for each of the nodes.");
    }
    by_place_ = false;
    for (vertex_id v = 0; v < rows.size(); ++v) {
      for (json edge : rows[v]) {
        const vertex_id u = end_at(member_of(edge, {"id"}));
        edge.erase("id");
        if (directed || v <= u) {
          add_edge(v, u, edge);
        }
      }
    }
  }

  const text_file* file_;
  json root_;
  json no_options_ = json::object();
  graph_builder builder_;
  declared_vertices vertices_;
  weight_attribute weights_;
  std::vector<std::pair<std::string, const json*>>
      nodes_;  // With its key, if they are in an object.
  std::vector<const json*> edges_;
  std::map<std::string, vertex_id> by_label_;
  bool has_ids_ = false;
  bool by_place_ = false;
};

}  // namespace

bool looks_like_json(const text_file& file) {
  const std::string_view text = file.text();
  std::string start(text.substr(std::min(text.find_first_not_of(" \t\r\n"), text.size()), 200));
  std::erase_if(start, [](char c) { return c == ' ' || c == '\t' || is_line_end(c); });
  const bool is_under_title =
      is_among(file.extension(), "json cyjs") && start.find("\":") != std::string::npos;
  return (start.starts_with('[') && json::accept(text)) || start == "{}" || is_under_title ||
         std::ranges::any_of(std::array{"{\"", "[{", "[[", "[\""},
                             [&](const char* opening) { return start.starts_with(opening); });
}

input_graph read_node_link(const text_file& file, const read_options& reading) {
  return node_link_reader(file, reading).read();
}

}  // namespace labelprop::cli
