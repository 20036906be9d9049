#pragma once

#include <iostream>
#include <stdexcept>
#include <string_view>

namespace labelprop::cli {

/// The command line is wrong: exit status 2. Every other exception gives 1.
class usage_error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// An input is malformed, or past a limit.
class input_error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

inline void warn(std::string_view note) { std::cerr << "labelprop: warning: " << note << "\n"; }

}  // namespace labelprop::cli
