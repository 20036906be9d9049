// Cytoscape's XGMML. The members of groups and subnetworks are read as any other vertices.
#include <array>
#include <cstddef>
#include <cstdint>
#include <map>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "formats/formats.hpp"
#include "formats/xml.hpp"
#include "input/words.hpp"

namespace labelprop::cli {
namespace {

/// The places of the tags that only draw a group: the node around its members, the meta-edges to
/// that node, and its copies of the edges between its members. A group with an edge of its own is a
/// vertex.
std::set<std::size_t> tags_of_groups(const text_file& file) {
  struct element {
    std::size_t place = 0;
    std::string id = {};
  };
  struct edge {
    std::array<std::string, 3> ends_and_label;
    bool is_in_group;
  };
  std::vector<std::pair<element, element>> open{{}};  // Each with the node that it is in.
  std::map<std::string, std::size_t> groups;
  std::map<std::size_t, edge> edges;
  std::set<std::size_t> found;
  const auto visit = [&](const xml_tag& tag) {
    const auto [parent, node] = open.back();
    const element self{tag.place.first, std::string(tag["id"])};
    if (tag.name == "node" && !node.id.empty()) {
      groups[node.id] = node.place;
    } else if (tag.name == "edge") {
      edges[self.place] = {
          {std::string(tag["source"]), std::string(tag["target"]), std::string(tag["label"])},
          !node.id.empty()};
    } else if (tag["name"] == "__isMetaEdge" && is_among(tag["value"], "1 true") &&
               edges.erase(parent.place) > 0) {
      found.insert(parent.place);
    }
    open.emplace_back(self, tag.name == "node" ? self : node);
  };
  walk_xml(file, visit, [&](std::string_view) { open.pop_back(); });
  std::set<std::array<std::string, 3>> outside;
  for (const auto& [place, each] : edges) {
    groups.erase(each.ends_and_label[0]);
    groups.erase(each.ends_and_label[1]);
    if (!each.is_in_group) {
      outside.insert(each.ends_and_label);
    }
  }
  for (const auto& [place, each] : edges) {
    if (each.is_in_group && outside.contains(each.ends_and_label)) {
      found.insert(place);
    }
  }
  for (const auto& [id, place] : groups) {
    found.insert(place);
  }
  return found;
}

class xgmml_reader final : public xml_reader {
 public:
  using xml_reader::xml_reader;

  void open(const xml_tag& tag) override {
    const item around = open_.back();
    item self;
    const bool is_passed = (!tag[":href"].empty() && tag["id"].empty() && tag["source"].empty()) ||
                           of_groups_.contains(tag.place.first);
    if (tag.name == "graph" && open_.size() == 1) {
      directed_ = is_among(tag["directed"], "1 true");
    } else if (tag.name == "node" && !is_passed) {
      self = {kind::vertex, add_vertex(tag)};
      vertices_.label(static_cast<vertex_id>(self.index), tag["label"]);
    } else if (tag.name == "edge" && !is_passed) {
      const std::string_view own = tag[":directed"];
      self = {kind::edge, add_edge(tag, own.empty() ? directed_ : is_among(own, "1 true"))};
      describe(self, "label", tag["label"], tag, value_type::text);
      describe(self, "weight", tag["weight"], tag);
    } else if (tag.name == "att") {
      describe(around, tag["name"], tag["value"], tag,
               tag["type"] == "string" ? value_type::text : value_type::unknown);
    } else if (tag.name == "graphics" && around.of == kind::vertex) {
      describe(around, "x", tag["x"], tag);
      describe(around, "y", tag["y"], tag);
    }
    open_.push_back(self);
  }

  void close(std::string_view /*text*/) override { open_.pop_back(); }

 private:
  enum class kind : std::uint8_t { other, vertex, edge };

  struct item {
    kind of = kind::other;
    std::size_t index = 0;
  };

  /// Cytoscape's ids differ from one export to the next.
  void conclude() override { builder_.relabel(vertices_.labels()); }

  void describe(item whose, std::string_view name, std::string_view text, const xml_tag& tag,
                value_type type = value_type::unknown) {
    if (name.empty() || text.empty()) {
      return;
    }
    if (whose.of == kind::edge) {
      weights_.offer(whose.index, name, trimmed(text), tag.line);
      builder_.describe_edge(whose.index, name, text, type);
    } else if (whose.of == kind::vertex) {
      vertices_.describe(static_cast<vertex_id>(whose.index), name, text, type);
    }
  }

  std::vector<item> open_{1};
  std::set<std::size_t> of_groups_ = tags_of_groups(*file_);
};

}  // namespace

bool looks_like_xgmml(const text_file& file) { return has_xml_root(file, "graph"); }

input_graph read_xgmml(const text_file& file, const read_options& reading) {
  return xgmml_reader(file, reading, "XGMML").read("graph");
}

}  // namespace labelprop::cli
