// Tells the title and the header of an edge list from its edges.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "input/input_graph.hpp"
#include "input/table.hpp"
#include "input/text_file.hpp"

namespace labelprop::cli {

struct table_heading {
  std::size_t first_edge = 0;  ///< A place among the sample's rows.
  bool has_header = false;     ///< It is the row above, and any above that are a title.
  std::vector<std::string> notes = {};
};

table_heading find_heading(const text_file& file, const table_sample& sample,
                           const read_options& reading);

}  // namespace labelprop::cli
