#pragma once

#include <string>

#include "child_process.hpp"
#include "measurement.hpp"

namespace labelprop::benchmark {

/// Runs the command on the file `edges` of the folder, and writes the result to `output`. The time
/// is that of the detection alone.
measurement run_command_in(const scratch_folder& scratch, const std::string& output,
                           const std::string& variant, int threads);

}  // namespace labelprop::benchmark
