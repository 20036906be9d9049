// GraphML (Brandes et al. 2002), on Expat. Nested graphs are read as one.
#include <labelprop/support/text.hpp>

#include <expat.h>

#include <algorithm>
#include <array>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <functional>
#include <map>
#include <memory>
#include <new>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "formats/attributes.hpp"
#include "formats/formats.hpp"
#include "formats/graph_builder.hpp"
#include "formats/scanner.hpp"
#include "input/words.hpp"

namespace labelprop::cli {
namespace {

/// XML allows nothing before its declaration, but files have blank lines there.
scanner at_first_tag(const text_file& file) {
  scanner text(file);
  text.skip_space();
  return text;
}

std::string_view xml_attribute(const char** attributes, std::string_view name) {
  for (; *attributes != nullptr; attributes += 2) {
    if (name == attributes[0]) {
      return attributes[1];
    }
  }
  return {};
}

class graphml_reader {
 public:
  graphml_reader(const text_file& file, const read_options& reading)
      : file_(&file),
        start_(at_first_tag(file)),
        builder_(file, reading, "GraphML"),
        vertices_(file, reading, builder_),
        weights_(file, reading) {}

  input_graph read() && {
    parse();
    if (const std::size_t line = vertices_.undeclared_line()) {
      builder_.note(detail::concat("Some ends of edges are not declared as nodes, first ",
                                   shown(vertices_.undeclared_id()), " on line ", line, "."));
    }
    if (ids_are_made_up_) {
      builder_.relabel(vertices_.labels());
    }
    const std::string weights_from = std::move(weights_).finish(builder_);
    return std::move(builder_).finish(directed_, weights_from);
  }

 private:
  enum class tag : std::uint8_t { structure, key, node, edge, value, foreign };

  struct element {
    tag kind = tag::structure;
    bool directed = false;  ///< The default for the edges in it.
    std::size_t index = 0;  ///< Of its vertex or edge.
    std::size_t line = 0;
  };

  struct default_weight {
    std::string text;
    std::size_t line;
  };

  /// No exception may pass through Expat, which is C.
  template <std::invocable<graphml_reader&> Work>
  static void guarded(void* reader, Work work) {
    auto& self = *static_cast<graphml_reader*>(reader);
    try {
      if (!self.fault_) {
        work(self);
      }
    } catch (...) {
      self.fault_ = std::current_exception();
      XML_StopParser(self.parser_.get(), XML_FALSE);
    }
  }

  void set_handlers() {
    XML_SetUserData(parser_.get(), this);
    XML_SetElementHandler(
        parser_.get(),
        [](void* reader, const char* name, const char** attributes) {
          guarded(reader, [&](graphml_reader& self) { self.open(name, attributes); });
        },
        [](void* reader, const char*) {
          guarded(reader, [](graphml_reader& self) { self.close(); });
        });
    XML_SetCharacterDataHandler(parser_.get(), [](void* reader, const char* text, int length) {
      guarded(reader, [&](graphml_reader& self) {
        if (self.open_.back().kind == tag::value) {
          self.text_.append(text, static_cast<std::size_t>(length));
        }
      });
    });
    // Entities can blow a small file up, or name other files.
    XML_SetEntityDeclHandler(parser_.get(), [](void* reader, const char*, int, const char*, int,
                                               const char*, const char*, const char*, const char*) {
      guarded(reader, [](graphml_reader& self) {
        self.file_->fail(self.line(), "The file declares an entity, which GraphML has no use for.");
      });
    });
  }

  void parse() {
    if (!parser_) {
      throw std::bad_alloc();
    }
    set_handlers();
    XML_Status status = XML_STATUS_OK;
    std::string_view rest = start_.rest();
    for (bool last = false; !last && status == XML_STATUS_OK;) {
      const std::string_view piece = rest.substr(0, 16 * mebibyte);
      rest.remove_prefix(piece.size());
      last = piece.empty();
      status = XML_Parse(parser_.get(), piece.data(), static_cast<int>(piece.size()), last ? 1 : 0);
      if (status != XML_STATUS_OK && !fault_) {
        file_->fail(line(), last ? "The file is truncated: " : "The XML is malformed: ",
                    XML_ErrorString(XML_GetErrorCode(parser_.get())), ".");
      }
    }
    if (fault_) {
      std::rethrow_exception(fault_);
    }
  }

  [[nodiscard]] std::size_t line() const {
    return XML_GetCurrentLineNumber(parser_.get()) + start_.line() - 1;
  }

  void open(std::string_view name, const char** attributes) {
    name.remove_prefix(name.rfind(':') + 1);
    check_nesting(*file_, line(), open_.size());
    if (open_.size() == 1 && name != "graphml") {
      file_->fail(line(), "This is XML of the kind ", shown(name), ", and not GraphML.");
    }
    const element parent = open_.back();
    element self{.directed = parent.directed, .line = line()};
    if (parent.kind == tag::value || parent.kind == tag::foreign) {
      self.kind = tag::foreign;
    } else if (name == "graph") {
      const std::string_view given = xml_attribute(attributes, "edgedefault");
      self.directed = given.empty() ? self.directed : same_word(trimmed(given), "directed");
      directed_ |= self.directed;
    } else if (name == "node") {
      open_node(self, attributes);
    } else if (name == "edge") {
      open_edge(self, attributes);
    } else if (name == "key") {
      open_key(self, attributes);
    } else if (name == "data" || name == "default") {
      self.kind = tag::value;
      text_.clear();
      if (const std::string_view key = xml_attribute(attributes, "key"); name == "data") {
        const auto found = keys_.find(key);
        attribute_ = found == keys_.end() ? key : std::string_view(found->second);
      }
    } else if (name == "hyperedge") {
      file_->fail(line(), "This is a hyperedge. An edge must have two ends.");
    }
    open_.push_back(self);
  }

  void open_key(element& self, const char** attributes) {
    const std::string_view id = xml_attribute(attributes, "id");
    const std::string_view name = xml_attribute(attributes, "attr.name");
    attribute_ = name.empty() ? id : name;
    keys_[std::string(id)] = attribute_;
    const std::string_view owner = xml_attribute(attributes, "for");
    self.kind = owner.empty() || is_among(owner, "edge all") ? tag::key : tag::structure;
  }

  void open_node(element& self, const char** attributes) {
    const std::string_view id = xml_attribute(attributes, "id");
    self.kind = tag::node;
    self.index = vertices_.declare(id, self.line);
    // igraph and BGL number the nodes so, and keep their names in an attribute.
    ids_are_made_up_ = ids_are_made_up_ && id.starts_with('n') && is_integer(id.substr(1));
  }

  void open_edge(element& self, const char** attributes) {
    self.kind = tag::edge;
    self.index = builder_.edge_count();
    const vertex_id source = vertices_.mention(xml_attribute(attributes, "source"), self.line);
    builder_.add_edge(source, vertices_.mention(xml_attribute(attributes, "target"), self.line));
    const std::string_view own = xml_attribute(attributes, "directed");
    builder_.direct(own.empty() ? self.directed : is_among(own, "true 1"));
    for (const auto& [name, weight] : defaults_) {
      weights_.offer(self.index, name, weight.text, weight.line);
    }
    // Some writers put it in the tag.
    weights_.offer(self.index, "weight", xml_attribute(attributes, "weight"), self.line);
  }

  void close() {
    const element self = open_.back();
    open_.pop_back();
    if (self.kind != tag::value) {
      return;
    }
    std::replace_if(text_.begin(), text_.end(), is_line_end, ' ');
    const std::string_view text = trimmed(text_);
    const element& parent = open_.back();
    if (parent.kind == tag::key && weights_.wants(attribute_)) {
      defaults_[lower_case(attribute_)] = {.text = std::string(text), .line = self.line};
    } else if (parent.kind == tag::edge) {
      weights_.offer(parent.index, attribute_, text, self.line);
    } else if (const auto v = static_cast<vertex_id>(parent.index); parent.kind == tag::node) {
      vertices_.offer_group(v, attribute_, text);
      if (same_word(attribute_, "name")) {
        vertices_.label(v, text);
      }
    }
  }

  const text_file* file_;
  scanner start_;
  graph_builder builder_;
  declared_vertices vertices_;
  weight_attribute weights_;
  // The text is UTF-8 by now, whatever it declares.
  std::unique_ptr<XML_ParserStruct, void (*)(XML_Parser)> parser_{XML_ParserCreate("UTF-8"),
                                                                  XML_ParserFree};
  std::exception_ptr fault_;
  std::vector<element> open_{1};
  std::map<std::string, std::string, std::less<>> keys_;
  std::map<std::string, default_weight> defaults_;
  std::string attribute_;  // The name of the last key or data, and its text.
  std::string text_;
  bool directed_ = false;
  bool ids_are_made_up_ = true;
};

}  // namespace

bool looks_like_xml(const text_file& file) {
  const std::string start = lower_case(at_first_tag(file).rest().substr(0, 10));
  return std::ranges::any_of(std::array{"<?xml", "<!--", "<!doctype", "<graphml", "<gexf", "<html"},
                             [&](const char* opening) { return start.starts_with(opening); });
}

input_graph read_graphml(const text_file& file, const read_options& reading) {
  return graphml_reader(file, reading).read();
}

}  // namespace labelprop::cli
