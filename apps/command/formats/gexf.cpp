// Gephi's GEXF, 1.1 to 1.3. Nested vertices are read as any others, and all times as one.
#include <labelprop/text.hpp>

#include <cstddef>
#include <initializer_list>
#include <map>
#include <set>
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

class gexf_reader final : public xml_reader {
 public:
  using xml_reader::xml_reader;

  void open(const xml_tag& tag) override {
    element self = open_.back();
    self.is_default = tag.name == "default";
    if (tag.name == "graph") {
      directed_ = same_word(trimmed(tag["defaultedgetype"]), "directed");
      original_.graph = tag.has_prefix ? original_.graph : tag.place;
    } else if (tag.name == "attributes") {
      self = {.of_edges = tag["class"] == "edge"};
    } else if (tag.name == "attribute") {
      declare(self, tag);
    } else if (tag.name == "node") {
      open_node(self, tag);
    } else if (tag.name == "edge") {
      open_edge(self, tag);
    } else if (self.is_item) {
      read_detail(self, tag);
    }
    open_.push_back(self);
  }

  void close(std::string_view text) override {
    const element self = open_.back();
    open_.pop_back();
    if (self.is_default) {
      input_graph& graph = builder_.graph();
      (self.of_edges ? graph.edge_attributes : graph.vertex_attributes)
          .declare(declared_.title, declared_.type)
          .fallback = text;
      if (self.of_edges) {
        weights_.offer_default(declared_.title, text, declared_line_);
      } else {
        vertices_.set_default(declared_.title, text);
      }
    }
  }

 private:
  /// Each takes on what the one around it has.
  struct element {
    bool of_edges = false;
    bool is_item = false;  ///< Whether it is in a vertex or an edge.
    bool is_default = false;
    std::size_t index = 0;
  };

  struct attribute {
    std::string title;
    value_type type = value_type::unknown;
  };

  void declare(const element& self, const xml_tag& tag) {
    declared_ = {std::string(tag["title"].empty() ? tag["id"] : tag["title"]),
                 type_called(tag["type"])};
    declared_line_ = tag.line;
    attributes_[{self.of_edges, std::string(tag["id"])}] = declared_;
    original_.ids.emplace_back(tag["id"]);
    if (!self.of_edges) {
      original_.declarations.push_back(declaration_in(tag, declared_.title, "title"));
    }
  }

  void open_node(element& self, const xml_tag& tag) {
    self = {.is_item = true, .index = add_vertex(tag)};
    copy_values(self, tag, {"label", "start", "end", "pid"});
  }

  void open_edge(element& self, const xml_tag& tag) {
    const bool one_way = tag["type"].empty() ? directed_ : same_word(tag["type"], "directed");
    self = {.of_edges = true, .is_item = true, .index = add_edge(tag, one_way)};
    timed_.clear();
    copy_values(self, tag, {"weight", "label", "kind", "start", "end"});
  }

  /// What is about drawing gets the names that Gephi gives it in GraphML.
  void read_detail(const element& self, const xml_tag& tag) {
    if (tag.name == "attvalues" && !self.of_edges) {
      original_.vertices[self.index] = tag.place;
    } else if (tag.name == "attvalue") {
      const std::string id(tag["for"].empty() ? tag["id"] : tag["for"]);
      const auto found = attributes_.find({self.of_edges, id});
      // Weights at several times add up, as those of several rows of a table do.
      const bool is_timed =
          !concat(tag["start"], tag["startopen"], tag["end"], tag["timestamp"]).empty();
      describe(self, found == attributes_.end() ? attribute{id} : found->second, tag["value"],
               tag.line, is_timed && !timed_.insert(id).second);
    } else if (tag.name == "position" || tag.name == "color") {
      copy_values(self, tag, {"x", "y", "z", "r", "g", "b", "a", "hex"});
    } else if (is_among(tag.name, "size thickness shape")) {
      describe(self, {std::string(tag.name)}, tag["value"], tag.line);
    }
  }

  void copy_values(const element& self, const xml_tag& tag,
                   std::initializer_list<const char*> names) {
    for (const std::string name : names) {
      if (!tag[name].empty()) {
        describe(self, {name, name == "label" ? value_type::text : value_type::unknown}, tag[name],
                 tag.line);
      }
    }
  }

  void describe(const element& self, const attribute& which, std::string_view text,
                std::size_t line, bool adds = false) {
    if (self.of_edges) {
      weights_.offer(self.index, which.title, trimmed(text), line, adds);
      builder_.describe_edge(self.index, which.title, text, which.type);
    } else {
      vertices_.describe(static_cast<vertex_id>(self.index), which.title, text, which.type);
    }
  }

  std::vector<element> open_{1};
  std::map<std::pair<bool, std::string>, attribute>
      attributes_;      // By whether they are of edges, and id.
  attribute declared_;  // The last.
  std::size_t declared_line_ = 0;
  /// The attributes of the last edge that have had a value for a time.
  std::set<std::string> timed_;
};

}  // namespace

bool looks_like_gexf(const text_file& file) { return has_xml_root(file, "gexf"); }

input_graph read_gexf(const text_file& file, const read_options& reading) {
  return gexf_reader(file, reading, "GEXF").read("gexf");
}

}  // namespace labelprop::cli
