// The sheets of an Excel workbook (Office Open XML), as CSV.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace labelprop::cli {

struct sheet_text {
  std::string name;
  std::string csv;    ///< Each row is on the line of its number, unless a cell has a line break.
  std::string fault;  ///< Why it cannot be read, which matters only if it is the one to read.
};

/// The `wanted` sheet, by name or number, or else all that are visible and not empty. There is at
/// least one. Throws packing_error.
std::vector<sheet_text> read_workbook(std::string_view bytes, const std::string& wanted);

}  // namespace labelprop::cli
