#pragma once

#include "tables/profile.hpp"
#include "tables/roles.hpp"

namespace labelprop::tables {

/// The two columns that the header names as the ends, or else those that the rows bear out. Throws
/// a `refusal` if no pair clearly wins.
end_columns find_ends(table_profile& columns, const role_options& options);

}  // namespace labelprop::tables
