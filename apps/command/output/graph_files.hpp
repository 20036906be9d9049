// The result as a graph: the input's attributes, and the table's columns beside them.
#pragma once

#include "output/output_file.hpp"
#include "output/result_table.hpp"

namespace labelprop::cli {

void write_graphml(const result_table& table, output_file& file);
void write_gexf(const result_table& table, output_file& file);

}  // namespace labelprop::cli
