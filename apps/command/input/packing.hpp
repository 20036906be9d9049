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

using byte_sink = std::function<void(std::string_view)>;

inline constexpr std::size_t chunk_size = std::size_t{1} << 16;

/// Its message is a sentence without the name of the file.
struct packing_error : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// Whether it is a zip that starts with a part of Office Open XML.
bool is_workbook(std::string_view start);

/// Passes what gzip, bzip2, xz, zstd, zip and tar hold to `take`, and a workbook or other bytes as
/// they are. Of an archive, that is its one file besides any notes. Returns the name of that file,
/// or nothing.
std::string unpack(const byte_source& packed, const byte_sink& take);

/// Tells `expect` the size that the member declares, and passes it to `take`, whose last piece is
/// empty. Returns false if there is no such member.
bool read_zip_member(std::string_view zip, std::string_view path,
                     const std::function<void(std::size_t)>& expect, const byte_sink& take);

}  // namespace labelprop::cli
