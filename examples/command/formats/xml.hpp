// What GraphML and GEXF share: a walk through the elements, on Expat.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "input/input_graph.hpp"
#include "input/text_file.hpp"
#include "input/xml_original.hpp"

namespace labelprop::cli {

/// A start tag. It lasts as long as the call that gets it.
struct xml_tag {
  std::string_view name;  ///< Without any prefix.
  bool has_prefix;
  const char** attributes;
  std::size_t line;
  xml_original::tag place;

  /// Empty if it has none of this name.
  std::string_view operator[](std::string_view attribute) const;

  /// This tag as the declaration of the attribute `called`, whose name is in `name_attribute`.
  [[nodiscard]] xml_original::declaration as_declaration(std::string_view called,
                                                         std::string_view name_attribute) const;
};

class xml_handler {
 public:
  xml_handler() = default;
  xml_handler(const xml_handler&) = delete;
  xml_handler(xml_handler&&) = delete;
  xml_handler& operator=(const xml_handler&) = delete;
  xml_handler& operator=(xml_handler&&) = delete;
  virtual ~xml_handler() = default;

  virtual void open(const xml_tag& tag) = 0;
  /// `text` is what stands in the element after its last tag, trimmed and on one line.
  virtual void close(std::string_view text) = 0;
};

/// Fails if the outermost element is not `root`, which is that of the `format`.
void walk_xml(const text_file& file, std::string_view root, std::string_view format,
              xml_handler& handler);

/// Whether the first element has this name.
bool has_xml_root(const text_file& file, std::string_view root);

/// Gives the graph its file, if an output may want that and can add to it.
void keep_original(const text_file& file, const read_options& reading, xml_original original,
                   input_graph& graph);

}  // namespace labelprop::cli
