#pragma once

#include <labelprop/analysis/measures.hpp>

#include <cstdint>
#include <functional>
#include <string>

#include "output/output_file.hpp"

namespace labelprop::cli {

/// A row for each community. As CSV or JSON by the extension of `path`, and else as TSV.
void write_statistics(const statistics& figures,
                      const std::function<std::string(std::int64_t)>& community_name,
                      bool with_stability, const std::string& path, output_file& file);

}  // namespace labelprop::cli
