// What GraphML and GEXF share: a walk through the elements, on Expat.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "formats/attributes.hpp"
#include "formats/graph_builder.hpp"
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

/// Gathers a graph from the elements of a file.
class xml_reader {
 public:
  xml_reader(const text_file& file, const read_options& reading, std::string format);
  xml_reader(const xml_reader&) = delete;
  xml_reader(xml_reader&&) = delete;
  xml_reader& operator=(const xml_reader&) = delete;
  xml_reader& operator=(xml_reader&&) = delete;
  virtual ~xml_reader() = default;

  /// Fails if the outermost element is not called as the format is, in lower case.
  input_graph read() &&;

  virtual void open(const xml_tag& tag) = 0;
  /// `text` is what stands in the element after its last tag, trimmed and on one line.
  virtual void close(std::string_view text) = 0;

 protected:
  /// Called after the last element.
  virtual void conclude() = 0;

  /// Returns the vertex that the tag declares.
  vertex_id add_vertex(const xml_tag& tag);

  /// Returns the number of the edge.
  std::size_t add_edge(const xml_tag& tag, bool one_way);

  const text_file* file_;
  graph_builder builder_;
  declared_vertices vertices_;
  weight_attribute weights_;
  xml_original original_;
  bool directed_ = false;

 private:
  /// Gives the graph its file, if an output may want that and can add to it.
  void keep_original();

  const read_options* reading_;
};

/// Whether the first element has this name.
bool has_xml_root(const text_file& file, std::string_view root);

}  // namespace labelprop::cli
