// GUESS's GDF: a table of vertices under `nodedef>`, and one of edges under `edgedef>`.
#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "formats/attributes.hpp"
#include "formats/formats.hpp"
#include "formats/graph_builder.hpp"
#include "input/lines.hpp"
#include "input/table.hpp"
#include "input/words.hpp"

namespace labelprop::cli {
namespace {

bool starts_section(std::string_view line, std::string_view mark) {
  return same_word(trimmed(line).substr(0, mark.size()), mark);
}

/// The length of the quoted field that the text starts with, or 0. A quote ends it only before a
/// comma or the end, so `'t Hooft` and `'O'Brien'` are both names.
std::size_t quoted_length(std::string_view text) {
  if (!text.starts_with('"') && !text.starts_with('\'')) {
    return 0;
  }
  for (std::size_t close = text.find(text[0], 1); close != std::string_view::npos;
       close = text.find(text[0], close + 1)) {
    std::string_view after = text.substr(close + 1);
    skip_blanks(after);
    if (after.empty() || after.starts_with(',')) {
      return close + 1;
    }
  }
  return 0;
}

std::vector<std::string_view> gdf_fields(std::string_view line) {
  constexpr std::size_t longest_quoted = 1 << 16;  // Else many open quotes take quadratic time.
  std::vector<std::string_view> fields;
  while (!line.empty()) {
    skip_blanks(line);
    const std::size_t quoted = quoted_length(line.substr(0, longest_quoted));
    const std::size_t length = std::min(line.find(',', quoted), line.size());
    fields.push_back(quoted > 0 ? line.substr(1, quoted - 2) : trimmed(line.substr(0, length)));
    line.remove_prefix(std::min(length + 1, line.size()));
  }
  return fields;
}

class gdf_reader {
 public:
  gdf_reader(const text_file& file, const read_options& reading)
      : file_(&file),
        builder_(file, reading, "GDF"),
        vertices_(file, reading, builder_),
        weights_(file, reading) {}

  input_graph read() && {
    line_cursor lines(file_->text());
    for (std::string_view line; lines.next(line);) {
      line = trimmed(line);
      if (starts_section(line, "nodedef>") || starts_section(line, "edgedef>")) {
        in_edges_ = starts_section(line, "edgedef>");
        read_columns(line.substr(line.find('>') + 1));
      } else if (!line.empty() && !columns_.empty()) {
        read_row(gdf_fields(line), lines.number());
      }
    }
    if (columns_.empty()) {
      file_->fail(1, "There is no 'nodedef>' or 'edgedef>' with columns, so this is not GDF.");
    }
    vertices_.check_ends();
    const std::string weights_from = std::move(weights_).finish(builder_);
    return std::move(builder_).finish(false, weights_from);
  }

 private:
  /// `name VARCHAR(32), price DECIMAL(9,2) DEFAULT 0`
  void read_columns(std::string_view line) {
    columns_.clear();
    for (std::string_view field : gdf_fields(line)) {
      if (const std::string_view name = take_word(field);
          !name.ends_with(')') || name.find('(') != std::string_view::npos) {
        const std::string_view type = take_word(field);
        columns_.push_back({std::string(name), type_called(type.substr(0, type.find('(')))});
      }
    }
  }

  void read_row(const std::vector<std::string_view>& fields, std::size_t line) {
    if (fields.size() > columns_.size()) {
      file_->fail(line, "There are ", fields.size(), " fields, but ", columns_.size(),
                  " columns. A value with a comma needs quotes.");
    }
    if (in_edges_) {
      read_edge(fields, line);
      return;
    }
    const vertex_id v = vertices_.declare(fields[0], line);
    for (std::size_t i = 1; i < fields.size(); ++i) {
      vertices_.describe(v, columns_[i].name, fields[i], columns_[i].type);
    }
  }

  void read_edge(const std::vector<std::string_view>& fields, std::size_t line) {
    if (fields.size() < 2) {
      file_->fail(line, "An edge needs two vertices, with a comma between them.");
    }
    const std::size_t edge = builder_.edge_count();
    const vertex_id source = vertices_.mention(fields[0], line);
    builder_.add_edge(source, vertices_.mention(fields[1], line));
    bool directed = false;
    for (std::size_t i = 2; i < fields.size(); ++i) {
      if (same_word(columns_[i].name, "directed")) {
        directed = is_among(fields[i], "true 1");
      } else {
        weights_.offer(edge, columns_[i].name, fields[i], line);
        builder_.describe_edge(edge, columns_[i].name, fields[i], columns_[i].type);
      }
    }
    builder_.direct(directed);
  }

  const text_file* file_;
  graph_builder builder_;
  declared_vertices vertices_;
  weight_attribute weights_;
  std::vector<attribute_table::column> columns_;
  bool in_edges_ = false;
};

}  // namespace

bool looks_like_gdf(const text_file& file) {
  return any_top_line(file, [](std::string_view line) {
    return starts_section(line, "nodedef>") || starts_section(line, "edgedef>");
  });
}

input_graph read_gdf(const text_file& file, const read_options& reading) {
  return gdf_reader(file, reading).read();
}

}  // namespace labelprop::cli
