#pragma once

#include <nlohmann/json.hpp>

#include <string>

#include "input/text_file.hpp"

namespace labelprop::cli {

/// Python's `NaN` and `Infinity` are taken for null.
nlohmann::json parse_json(const text_file& file);

/// A string as it is, nothing for null, and anything else as JSON.
std::string text_of_json(const nlohmann::json& value);

}  // namespace labelprop::cli
