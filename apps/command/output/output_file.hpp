#pragma once

#include <labelprop/text.hpp>

#include <cstddef>
#include <cstdio>
#include <filesystem>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "process/progress.hpp"
#include "support/file_handle.hpp"

namespace labelprop::cli {

/// A file that is replaced whole or not at all. `put` fills a temporary file beside it, and
/// `commit` puts that in its place. Standard output (`-`), pipes and devices are written directly.
///
/// Failures throw std::system_error, which names the file and the cause.
class output_file {
 public:
  /// Checks that the file could be written, so that a long run is not for nothing.
  explicit output_file(std::string path);

  output_file(const output_file&) = delete;
  output_file(output_file&&) = delete;
  output_file& operator=(const output_file&) = delete;
  output_file& operator=(output_file&&) = delete;
  ~output_file();

  [[nodiscard]] bool is_direct() const { return target_.empty(); }

  template <class... Pieces>
    requires(is_text_piece<Pieces> && ...)
  void put(const Pieces&... pieces) {
    (append(pending_, pieces), ...);
    if (pending_.size() > std::size_t{1} << 16) {
      flush();
    }
  }

  /// Returns when all is on the disk.
  void close();
  void commit();

 private:
  std::FILE* stream();
  void flush();
  [[noreturn]] void fail(int error) const;

  std::string path_;
  std::filesystem::path target_;  // With links followed. Empty if it is written directly.
  std::string temporary_;         // Empty unless it exists.
  file_handle opened_;
  std::string pending_;
};

/// The files of a run. All are written before any replaces anything.
class output_set {
 public:
  /// Does nothing for an empty path.
  void add(const std::string& path, std::function<void(output_file&)> writer);
  void write(progress_line& progress);

 private:
  struct part {
    std::unique_ptr<output_file> file;
    std::function<void(output_file&)> writer;
  };

  std::vector<part> parts_;
};

}  // namespace labelprop::cli
