// The bytes of an input, unpacked. Those of a workbook stay packed.
#pragma once

#include <functional>
#include <string>
#include <string_view>

namespace labelprop::cli {

/// Hears now and then how far some long work is.
using progress_sink = std::function<void(const std::string&)>;

struct unpacked_bytes {
  std::string bytes;
  std::string member;  ///< Its name in an archive, or nothing.
};

/// Reads a file, or standard input for `-`, and unpacks it. `name` is for messages. Throws
/// std::system_error if it cannot be read, and input_error as soon as it is plainly no text.
/// `has_encoding` says that the user has named one.
unpacked_bytes read_bytes(const std::string& path, const std::string& name,
                          const progress_sink& progress, bool has_encoding);

/// The same for what is in memory.
std::string unpack_bytes(std::string_view packed, const std::string& name);

}  // namespace labelprop::cli
