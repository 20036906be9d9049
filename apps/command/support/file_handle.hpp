#pragma once

#include <cstdio>
#include <memory>
#include <string>

namespace labelprop::cli {

struct file_closer {
  void operator()(std::FILE* file) const { static_cast<void>(std::fclose(file)); }
};

/// C's files are used for their `errno`, which names the cause of a failure.
using file_handle = std::unique_ptr<std::FILE, file_closer>;

/// Null if it fails.
inline file_handle open_file(const std::string& path, const char* mode) {
  return file_handle(std::fopen(path.c_str(), mode));
}

}  // namespace labelprop::cli
