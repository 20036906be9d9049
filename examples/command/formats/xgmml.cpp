// Cytoscape's XGMML. The vertices of groups and subnetworks are read as any others.
#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

#include "formats/formats.hpp"
#include "formats/xml.hpp"
#include "input/words.hpp"

namespace labelprop::cli {
namespace {

class xgmml_reader final : public xml_reader {
 public:
  using xml_reader::xml_reader;

  void open(const xml_tag& tag) override {
    const item around = open_.back();
    item self;
    const bool is_reference = !tag[":href"].empty() && tag["id"].empty() && tag["source"].empty();
    if (tag.name == "graph" && open_.size() == 1) {
      directed_ = is_among(tag["directed"], "1 true");
    } else if (tag.name == "node" && !is_reference) {
      self = {kind::vertex, add_vertex(tag)};
      vertices_.label(static_cast<vertex_id>(self.index), tag["label"]);
    } else if (tag.name == "edge" && !is_reference) {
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
};

}  // namespace

bool looks_like_xgmml(const text_file& file) { return has_xml_root(file, "graph"); }

input_graph read_xgmml(const text_file& file, const read_options& reading) {
  return xgmml_reader(file, reading, "XGMML").read("graph");
}

}  // namespace labelprop::cli
