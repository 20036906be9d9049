// Tables that have no edge in each row. Each function throws a `refusal` that says what it is.
#pragma once

#include "tables/candidates.hpp"

namespace labelprop::tables {

/// For the exports of Neo4j and Cytoscape that lack the ends, and for a matrix that has the names
/// of its rows in the wrong place, or a column of words.
void refuse_other_exports(table_profile& columns);

/// It has a row for each `Id`, and the `ends` that were found are neither a graph nor two sides.
void refuse_table_of_vertices(const candidates& all, end_columns ends);

}  // namespace labelprop::tables
