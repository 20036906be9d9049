#include "input/bytes.hpp"

#include <labelprop/text.hpp>
#include <labelprop/threads.hpp>

#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstddef>
#include <cstdio>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>

#include "input/encoding.hpp"
#include "input/limits.hpp"
#include "input/lines.hpp"
#include "input/packing.hpp"
#include "support/errors.hpp"
#include "support/file_handle.hpp"

namespace labelprop::cli {
namespace {

/// What it is and what to do, for the files that are most often mistaken for text.
std::string_view other_kind(std::string_view start) {
  constexpr std::string_view feather =
      "a Feather file. Convert it, as with pandas.read_feather(FILE).to_csv";
  constexpr std::array<std::pair<std::string_view, std::string_view>, 13> kinds{{
      {"\xd0\xcf\x11\xe0", "an old or encrypted workbook. Save the sheet as .xlsx or CSV"},
      {"PAR1\x15", "a Parquet file. Convert it, as with pandas.read_parquet(FILE).to_csv"},
      {{"ARROW1\0", 7}, feather},
      {{"FEA1\0", 5}, feather},
      {"\x93NUMPY", "NumPy's .npy. Write the array with numpy.savetxt"},
      {"\xe2\x9b\xbe gt", "graph-tool's .gt. Save the graph as GraphML"},
      {"\x89HDF", "an HDF5 file. Export the graph as Matrix Market or CSV"},
      {"MATLAB 5.0", "a MATLAB file. Export the matrix as Matrix Market or CSV"},
      {"SQLite format", "an SQLite database. Export the edges as CSV"},
      {"\x80\x04\x95", "a Python pickle. Write the graph as GraphML"},
      {"\x80\x05\x95", "a Python pickle. Write the graph as GraphML"},
      {"7z\xbc\xaf", "a 7-Zip archive. Unpack it"},
      {"Rar!\x1a", "a RAR archive. Unpack it"},
  }};
  const auto* const found =
      std::ranges::find_if(kinds, [&](const auto& kind) { return start.starts_with(kind.first); });
  return found == kinds.end() ? "" : found->second;
}

class byte_collector {
 public:
  byte_collector(std::string name, bool has_encoding)
      : name_(std::move(name)), has_encoding_(has_encoding) {}

  [[nodiscard]] std::size_t size() const { return bytes_.size(); }

  void expect(std::size_t size) {
    check_size(size);
    expected_ = size;
  }

  unpacked_bytes collect(const byte_source& packed) {
    try {
      std::string member = unpack(packed, [&](std::string_view chunk) { append(chunk); });
      return {std::move(bytes_), std::move(member)};
    } catch (const packing_error& error) {
      throw input_error(concat(name_, ": ", error.what()));
    }
  }

 private:
  [[noreturn]] void fail_here(std::string_view cause) const {
    throw input_error(concat(name_, ":", last_line_of(bytes_), ": ", cause));
  }

  void check_size(std::size_t size) const {
    static const std::size_t memory = machine_memory();
    if (size > memory / 2) {
      throw input_error(concat(name_, " is larger than half of this machine's memory."));
    }
  }

  void append(std::string_view chunk) {
    if (is_workbook(bytes_.empty() ? chunk : bytes_)) {
      check_size(bytes_.size() + chunk.size());
      bytes_ += chunk;
      return;
    }
    if (bytes_.empty()) {
      if (const std::string_view kind = other_kind(chunk); !kind.empty()) {
        throw input_error(concat(name_, " is ", kind, "."));
      }
      has_encoding_ = has_encoding_ || !marked_encoding_of(chunk).empty();
    }
    // At once, since a device may have no end.
    if (const std::size_t zero = chunk.find('\0');
        !has_encoding_ && zero != std::string_view::npos) {
      bytes_ += chunk.substr(0, zero);
      fail_here(
          "There is a zero byte, so this is no text in UTF-8. For UTF-16, pass --encoding "
          "utf-16le.");
    }
    const auto open = static_cast<std::size_t>(
        std::find_if(chunk.rbegin(), chunk.rend(), is_line_end) - chunk.rbegin());
    line_length_ = open + (open == chunk.size() ? line_length_ : 0);
    if (line_length_ > max_line) {
      fail_here(concat("The line is longer than the limit of ", max_line / mebibyte, " MiB."));
    }
    check_size(bytes_.size() + chunk.size());
    if (open < chunk.size() && bytes_.capacity() < expected_) {
      bytes_.reserve(expected_);
      ask_for_huge_pages(bytes_.data(), expected_);
    }
    bytes_ += chunk;
  }

  std::string name_;
  bool has_encoding_;  // One that may have zero bytes.
  std::string bytes_;
  std::size_t expected_ = 0;
  std::size_t line_length_ = 0;
};

}  // namespace

unpacked_bytes read_bytes(const std::string& path, const std::string& name,
                          const progress_sink& progress, bool has_encoding) {
  const auto check = [&](bool done) {
    if (!done) {
      throw std::system_error(errno, std::generic_category(), "Cannot read " + name);
    }
  };
  const file_handle opened = path == "-" ? nullptr : open_file(path, "rb");
  std::FILE* const file = path == "-" ? stdin : opened.get();
  check(file != nullptr);
  byte_collector bytes(name, has_encoding);
  if (struct stat status{}; ::fstat(::fileno(file), &status) == 0 && S_ISREG(status.st_mode)) {
    bytes.expect(static_cast<std::size_t>(status.st_size));
  }
  std::array<char, chunk_size> chunk{};
  return bytes.collect([&] {
    const std::size_t length = std::fread(chunk.data(), 1, chunk.size(), file);
    check(std::ferror(file) == 0);
    if (progress && bytes.size() > mebibyte) {
      progress(concat("reading: ", bytes.size() / mebibyte, " MiB"));
    }
    return std::string_view(chunk.data(), length);
  });
}

std::string unpack_bytes(std::string_view packed, const std::string& name) {
  const auto next = [&] {
    const std::string_view chunk = packed.substr(0, chunk_size);
    packed.remove_prefix(chunk.size());
    return chunk;
  };
  return byte_collector(name, true).collect(next).bytes;
}

}  // namespace labelprop::cli
