// The limit on processor time that a container sets, through Linux's control groups. It is for
// Linux alone: Microsoft's runtime ends the program if a file is opened in the mode "re".
#pragma once

#include <labelprop/text.hpp>

#include <limits>
#include <string>

namespace labelprop::detail {

inline constexpr int no_quota = std::numeric_limits<int>::max();

/// Empty if the file cannot be read.
std::string read_system_file(const std::string& path);

/// The cores' worth of time that the process may use, under cgroup version 1 or 2. `root` goes
/// before every path.
int cpu_quota(const std::string& root = {});

}  // namespace labelprop::detail
