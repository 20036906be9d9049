// --updates: batches of changes to the graph, and the events that they cause.
#pragma once

#include <labelprop/tracking/tracker.hpp>

#include <cstdint>
#include <functional>
#include <string>

#include "input/name_table.hpp"
#include "input/text_file.hpp"

namespace labelprop::cli {

/// Applies the file's batches, and returns the events as JSON lines. New vertices are added to
/// `vertices`. A bad line throws std::runtime_error, with the file, the line and the cause.
std::string follow_updates(const text_file& file, tracker& communities, name_table& vertices,
                           const std::function<std::string(std::int64_t)>& community_name);

}  // namespace labelprop::cli
