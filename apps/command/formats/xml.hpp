// What GraphML, GEXF and XGMML share.
#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <string_view>

#include "formats/attributes.hpp"
#include "formats/graph_builder.hpp"
#include "input/input_graph.hpp"
#include "input/text_file.hpp"
#include "input/xml_parser.hpp"

namespace labelprop::cli {

/// The tag as the declaration of the attribute `called`, whose name is in `name_attribute`.
xml_original::declaration declaration_in(const xml_tag& tag, std::string_view called,
                                         std::string_view name_attribute);

/// Passes each start tag, and what stands in each element after its last tag, trimmed and on one
/// line.
void walk_xml(const text_file& file, const std::function<void(const xml_tag&)>& open,
              const std::function<void(std::string_view)>& close);

/// Gathers a graph from the elements of a file.
class xml_reader {
 public:
  xml_reader(const text_file& file, const read_options& reading, std::string format);
  xml_reader(const xml_reader&) = delete;
  xml_reader(xml_reader&&) = delete;
  xml_reader& operator=(const xml_reader&) = delete;
  xml_reader& operator=(xml_reader&&) = delete;
  virtual ~xml_reader() = default;

  /// Fails if the outermost element is not `root`.
  input_graph read(std::string_view root) &&;

  virtual void open(const xml_tag& tag) = 0;
  virtual void close(std::string_view text) = 0;

 protected:
  /// Called after the last element.
  virtual void conclude() {}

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
