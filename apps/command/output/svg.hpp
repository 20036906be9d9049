#pragma once

#include <string>

#include "output/output_file.hpp"
#include "pictures/picture.hpp"

namespace labelprop::cli {

/// The name of the input's file, above the `subtitle`.
pictures::heading heading_for(const std::string& source, std::string subtitle);

/// All text is escaped.
void write_svg(const pictures::picture& drawn, output_file& file);

}  // namespace labelprop::cli
