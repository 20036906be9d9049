// Tables with a row for each community, or for each tie between two. What they are made from must
// outlive them.
#pragma once

#include <labelprop/analysis/description.hpp>

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "output/table_file.hpp"

namespace labelprop::cli {

using community_namer = std::function<std::string(std::int64_t)>;

output_table statistics_table(const statistics& figures, const community_namer& name_of,
                              bool with_stability);

/// The statistics, and a column with the central members.
output_table description_table(const std::vector<community_description>& described,
                               const community_namer& name_of,
                               const std::function<std::string(vertex_id)>& vertex_name,
                               bool with_stability);

output_table ties_table(const std::vector<community_tie>& ties, const community_namer& name_of);

}  // namespace labelprop::cli
