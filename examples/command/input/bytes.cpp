#include "input/bytes.hpp"

#include <labelprop/support/text.hpp>

#ifndef ZLIB_CONST
#define ZLIB_CONST
#endif
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstddef>
#include <cstdio>
#include <memory>
#include <new>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>

#include "input/encoding.hpp"
#include "input/limits.hpp"
#include "input/lines.hpp"
#include "support/errors.hpp"
#include "support/file_handle.hpp"

namespace labelprop::cli {
namespace {

using detail::concat;

constexpr std::size_t chunk_size = std::size_t{1} << 16;

/// What it is and what to do, for the files that are most often mistaken for text.
std::string_view other_kind(std::string_view start) {
  if (start.starts_with("PK\x03\x04")) {
    return "a zip archive or a workbook. Unpack it, or save the sheet as CSV";
  }
  if (start.starts_with("\xd0\xcf\x11\xe0")) {
    return "a workbook. Save the sheet as CSV";
  }
  if (start.starts_with("BZh") && start.find("1AY&SY") == 4) {
    return "packed with bzip2. Pipe it in through bzcat";
  }
  if (start.starts_with("\3757zXZ")) {
    return "packed with xz. Pipe it in through xzcat";
  }
  if (start.starts_with("\x28\xb5\x2f\xfd")) {
    return "packed with zstd. Pipe it in through zstdcat";
  }
  constexpr std::size_t tar_mark = 257;
  if (start.size() > tar_mark && start.substr(tar_mark - 1).starts_with({"\0ustar", 6})) {
    return "a tar archive. Unpack it, and name the graph in it";
  }
  return {};
}

class byte_collector {
 public:
  explicit byte_collector(std::string name) : name_(std::move(name)) {}

  [[nodiscard]] std::size_t size() const { return bytes_.size(); }

  void expect(std::size_t size) {
    check_size(size);
    expected_ = size;
  }

  void take(std::string_view chunk) {
    if (!std::exchange(started_, true) && chunk.starts_with("\x1f\x8b")) {
      gzip_.reset(new z_stream{});
      constexpr int gzip_only = 16;
      if (inflateInit2(gzip_.get(), MAX_WBITS + gzip_only) != Z_OK) {
        throw std::bad_alloc();
      }
    }
    if (gzip_) {
      inflate_chunk(chunk);
    } else {
      append(chunk);
    }
  }

  std::string finish() && {
    if (gzip_ && !member_ended_) {
      fail_here("The gzip data ends too early: the file is truncated.");
    }
    return std::move(bytes_);
  }

 private:
  struct stream_closer {
    void operator()(z_stream* stream) const {
      inflateEnd(stream);
      delete stream;
    }
  };

  [[noreturn]] void fail_here(std::string_view cause) const {
    throw input_error(concat(name_, ":", last_line_of(bytes_), ": ", cause));
  }

  void check_size(std::size_t size) const {
    static const auto memory = static_cast<std::size_t>(::sysconf(_SC_PHYS_PAGES)) *
                               static_cast<std::size_t>(::sysconf(_SC_PAGESIZE));
    if (size > memory / 2) {
      throw input_error(concat(name_, " is larger than half of this machine's memory."));
    }
  }

  /// Joined gzip files are one gzip file, and zeros may pad its end.
  void inflate_chunk(std::string_view chunk) {
    std::string unpacked(chunk_size, '\0');
    for (bool filled = false; !chunk.empty() || filled;) {
      if (member_ended_) {
        chunk.remove_prefix(std::min(chunk.find_first_not_of('\0'), chunk.size()));
        if (chunk.empty()) {
          return;
        }
        inflateReset(gzip_.get());
      }
      gzip_->next_in = reinterpret_cast<const Bytef*>(chunk.data());
      gzip_->avail_in = static_cast<uInt>(chunk.size());
      gzip_->next_out = reinterpret_cast<Bytef*>(unpacked.data());
      gzip_->avail_out = chunk_size;
      const int status = inflate(gzip_.get(), Z_NO_FLUSH);
      append({unpacked.data(), chunk_size - gzip_->avail_out});
      if (status != Z_OK && status != Z_STREAM_END && status != Z_BUF_ERROR) {
        fail_here(concat("The gzip data is damaged: ",
                         gzip_->msg != nullptr ? gzip_->msg : zError(status), "."));
      }
      member_ended_ = status == Z_STREAM_END;
      filled = gzip_->avail_out == 0;
      chunk.remove_prefix(chunk.size() - gzip_->avail_in);
    }
  }

  void append(std::string_view chunk) {
    if (bytes_.empty()) {
      if (const std::string_view kind = other_kind(chunk); !kind.empty()) {
        throw input_error(concat(name_, " is ", kind, "."));
      }
      wide_ = wide_encoding_of(chunk) != nullptr;
    }
    if (const std::size_t zero = chunk.find('\0'); !wide_ && zero != std::string_view::npos) {
      bytes_ += chunk.substr(0, zero);
      fail_here("There is a zero byte. The file is damaged, or is no text.");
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
    }
    bytes_ += chunk;
  }

  std::string name_;
  std::string bytes_;
  std::unique_ptr<z_stream, stream_closer> gzip_;
  std::size_t expected_ = 0;
  std::size_t line_length_ = 0;
  bool started_ = false;
  bool member_ended_ = false;
  bool wide_ = false;
};

}  // namespace

std::string read_bytes(const std::string& path, const std::string& name,
                       const progress_sink& progress) {
  const auto check = [&](bool done) {
    if (!done) {
      throw std::system_error(errno, std::generic_category(), "Cannot read " + name);
    }
  };
  const file_handle opened = path == "-" ? nullptr : open_file(path, "rb");
  std::FILE* const file = path == "-" ? stdin : opened.get();
  check(file != nullptr);
  byte_collector bytes(name);
  if (struct stat status{}; ::fstat(::fileno(file), &status) == 0 && S_ISREG(status.st_mode)) {
    bytes.expect(static_cast<std::size_t>(status.st_size));
  }
  std::array<char, chunk_size> chunk{};
  while (std::feof(file) == 0) {
    const std::size_t length = std::fread(chunk.data(), 1, chunk.size(), file);
    check(std::ferror(file) == 0);
    bytes.take({chunk.data(), length});
    if (progress && bytes.size() > mebibyte) {
      progress(concat("reading: ", bytes.size() / mebibyte, " MiB"));
    }
  }
  return std::move(bytes).finish();
}

std::string unpack_bytes(std::string_view packed, const std::string& name) {
  byte_collector bytes(name);
  for (std::size_t first = 0; first < packed.size(); first += chunk_size) {
    bytes.take(packed.substr(first, chunk_size));
  }
  return std::move(bytes).finish();
}

}  // namespace labelprop::cli
