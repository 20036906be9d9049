// Tells the title and the header of an edge list from its edges.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "input/records.hpp"
#include "input/table.hpp"
#include "input/text_file.hpp"

namespace labelprop::cli {

struct table_heading {
  std::size_t first_edge = 0;  ///< A place among the sample's rows.
  bool has_header = false;     ///< It is the row above, and any above that are a title.
  std::vector<std::string> notes = {};
};

/// `header` is what --header says.
table_heading find_heading(const text_file& file, const table_sample& sample,
                           std::optional<bool> header);

}  // namespace labelprop::cli
