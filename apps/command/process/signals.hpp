// However the command is stopped, it leaves no temporary file, and earlier outputs as they were.
#pragma once

#include <string>

namespace labelprop::cli {

/// A closed pipe and a file size limit become errors of the write. Ctrl-C, SIGTERM and SIGHUP clean
/// up, and then end the process as they would have.
void handle_signals();

/// To be called before the file is made.
void remove_on_signal(const std::string& path);

/// From here on those signals are ignored, so that all outputs are replaced or none.
void pass_point_of_no_return();

}  // namespace labelprop::cli
