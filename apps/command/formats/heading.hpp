// Tells the title and the header of an edge list from its edges.
#pragma once

#include "input/input_graph.hpp"
#include "input/table.hpp"

namespace labelprop::cli {

struct table_heading {
  record header = {};          ///< Without fields if there is none.
  std::size_t first_edge = 0;  ///< A place among the sample's rows.
  line_cursor start{};         ///< Of the edges.
};

/// Fails if a line may as well be a header as an edge.
table_heading find_heading(const text_file& file, const table_sample& sample,
                           const read_options& reading);

}  // namespace labelprop::cli
