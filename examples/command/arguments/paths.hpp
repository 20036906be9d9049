#pragma once

#include "arguments/arguments.hpp"

namespace labelprop::cli {

/// Throws usage_error for paths that would lose data, or whose names promise another format.
void check_paths(const arguments& parsed);

}  // namespace labelprop::cli
