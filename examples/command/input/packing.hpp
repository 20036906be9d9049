// Takes the packing off a stream of bytes.
#pragma once

#include <cstddef>
#include <functional>
#include <stdexcept>
#include <string>
#include <string_view>

namespace labelprop::cli {

/// Gives the next bytes, which last until the next call, and nothing at the end.
using byte_source = std::function<std::string_view()>;

inline constexpr std::size_t chunk_size = std::size_t{1} << 16;

/// Its message is a sentence without the name of the file.
struct packing_error : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// Whether a file that starts so is packed, or an archive.
bool is_packed(std::string_view start);

/// Passes what gzip, bzip2, xz, zstd, zip and tar hold to `take`, and other bytes as they are. Of
/// an archive, that is its one file besides any notes. Returns the name of that file, or nothing.
std::string unpack(const byte_source& packed, const std::function<void(std::string_view)>& take);

}  // namespace labelprop::cli
