// GraphML (Brandes et al. 2002). Nested graphs are read as one.
#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "formats/attributes.hpp"
#include "formats/formats.hpp"
#include "formats/graph_builder.hpp"
#include "formats/xml.hpp"
#include "input/words.hpp"

namespace labelprop::cli {
namespace {

class graphml_reader final : public xml_reader {
 public:
  using xml_reader::xml_reader;

  void open(const xml_tag& tag) override {
    const element parent = open_.back();
    element self{.directed = parent.directed, .line = tag.line};
    if (parent.kind == role::value || parent.kind == role::foreign) {
      self.kind = role::foreign;
    } else if (tag.name == "graph") {
      const std::string_view given = tag["edgedefault"];
      self.directed = given.empty() ? self.directed : same_word(trimmed(given), "directed");
      directed_ |= self.directed;
      original_.graph = original_.graph.last == 0 && !tag.has_prefix ? tag.place : original_.graph;
    } else if (tag.name == "node") {
      open_node(self, tag);
    } else if (tag.name == "edge") {
      open_edge(self, tag);
    } else if (tag.name == "key") {
      open_key(self, tag);
    } else if (tag.name == "data") {
      self.kind = role::value;
      const auto found = keys_.find(tag["key"]);
      key_ = found == keys_.end() ? key{std::string(tag["key"])} : found->second;
    } else if (tag.name == "default") {
      self.kind = role::value;
    } else if (tag.name == "hyperedge") {
      file_->fail(tag.line, "This is a hyperedge. An edge must have two ends.");
    }
    open_.push_back(self);
  }

  void close(std::string_view text) override {
    const element self = open_.back();
    open_.pop_back();
    const element& parent = open_.back();
    if (self.kind != role::value || (key_.is_drawing && text.empty())) {
      return;
    }
    if (parent.kind == role::key) {
      set_default(text, self.line);
    } else if (parent.kind == role::edge) {
      weights_.offer(parent.index, key_.name, text, self.line);
      builder_.describe_edge(parent.index, key_.name, text, key_.type);
    } else if (const auto v = static_cast<vertex_id>(parent.index); parent.kind == role::node) {
      vertices_.describe(v, key_.name, text, key_.type);
      if (same_word(key_.name, "name")) {
        vertices_.label(v, text);
      }
    }
  }

 private:
  enum class role : std::uint8_t { structure, key, node, edge, value, foreign };

  struct element {
    role kind = role::structure;
    bool directed = false;  ///< The default for the edges in it.
    std::size_t index = 0;  ///< Of its vertex or edge.
    std::size_t line = 0;
  };

  struct key {
    std::string name;
    value_type type = value_type::unknown;
    bool of_vertices = false;
    bool of_edges = false;
    bool is_drawing = false;  ///< yEd's, whose values are XML.
  };

  void conclude() override {
    if (ids_are_made_up_) {
      builder_.relabel(vertices_.labels());
    }
  }

  void open_key(element& self, const xml_tag& tag) {
    self.kind = role::key;
    const std::string_view owner = tag["for"].empty() ? "all" : tag["for"];
    key_ = {.name = std::string(tag["attr.name"].empty() ? tag["id"] : tag["attr.name"]),
            .type = type_called(tag["attr.type"]),
            .of_vertices = is_among(owner, "node all"),
            .of_edges = is_among(owner, "edge all"),
            .is_drawing = !tag["yfiles.type"].empty()};
    keys_[std::string(tag["id"])] = key_;
    original_.ids.emplace_back(tag["id"]);
    if (key_.of_vertices) {
      original_.declarations.push_back(declaration_in(tag, key_.name, "attr.name"));
    }
  }

  void set_default(std::string_view text, std::size_t line) {
    if (key_.of_edges) {
      weights_.offer_default(key_.name, text, line);
      builder_.graph().edge_attributes.declare(key_.name, key_.type).fallback = text;
    }
    if (key_.of_vertices) {
      vertices_.set_default(key_.name, text);
      builder_.graph().vertex_attributes.declare(key_.name, key_.type).fallback = text;
    }
  }

  void open_node(element& self, const xml_tag& tag) {
    const std::string_view id = tag["id"];
    self.kind = role::node;
    self.index = add_vertex(tag);
    // igraph and BGL number the nodes so, and keep their names in an attribute.
    ids_are_made_up_ = ids_are_made_up_ && id.starts_with('n') && is_integer(id.substr(1));
  }

  void open_edge(element& self, const xml_tag& tag) {
    self.kind = role::edge;
    self.index = add_edge(
        tag, tag["directed"].empty() ? self.directed : is_among(tag["directed"], "true 1"));
    // Some writers put it in the tag.
    weights_.offer(self.index, "weight", tag["weight"], self.line);
  }

  std::vector<element> open_{1};
  std::map<std::string, key, std::less<>> keys_;
  key key_;  // That of the last key or data.
  bool ids_are_made_up_ = true;
};

}  // namespace

input_graph read_graphml(const text_file& file, const read_options& reading) {
  return graphml_reader(file, reading, "GraphML").read("graphml");
}

}  // namespace labelprop::cli
