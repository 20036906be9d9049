#pragma once

#include <string>

#include "output/output_file.hpp"
#include "output/result_table.hpp"

namespace labelprop::cli {

/// Draws the graph in the colors of its communities, as SVG. Of a large one it draws the largest
/// communities with their links, and the sizes of all.
void write_plot(const result_table& table, const std::string& score, output_file& file);

}  // namespace labelprop::cli
