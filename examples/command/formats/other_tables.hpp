// Tables that are known to be none of edges.
#pragma once

#include "formats/columns.hpp"

namespace labelprop::cli {

/// Fails if the header or the first rows are those of another kind of table, and names that.
void refuse_other_tables(const table_columns& table);

[[noreturn]] void refuse_vertex_table(const table_columns& table);

}  // namespace labelprop::cli
