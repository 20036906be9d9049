#include "output/output_file.hpp"

#include <labelprop/text.hpp>

#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>

#include "process/signals.hpp"
#include "support/file_handle.hpp"

namespace labelprop::cli {
namespace {

namespace fs = std::filesystem;

/// The file that a chain of links ends at, whether it exists or not. Empty for a link to an open
/// descriptor, such as /dev/stdout, whose file must not be swapped under the one who opened it.
fs::path follow_links(fs::path path) {
  std::error_code ignored;
  for (int hops = 0; hops < 40 && fs::is_symlink(path, ignored); ++hops) {
    if (fs::weakly_canonical(path.parent_path(), ignored).native().starts_with("/proc/")) {
      return {};
    }
    path = path.parent_path() / fs::read_symlink(path);
  }
  return path;
}

}  // namespace

output_file::output_file(std::string path) : path_(std::move(path)) {
  if (path_ == "-") {
    return;
  }
  std::error_code error;
  const fs::file_status status = fs::status(path_, error);
  if (fs::is_directory(status)) {
    fail(EISDIR);
  }
  if (status.type() == fs::file_type::none) {
    fail(error.value());
  }
  if (fs::exists(status) && ::access(path_.c_str(), W_OK) != 0) {
    fail(errno);
  }
  if (!fs::is_other(status)) {
    target_ = follow_links(fs::absolute(path_));
  }
  if (!target_.empty() && ::access((target_.parent_path() / ".").c_str(), W_OK) != 0) {
    fail(errno);
  }
}

output_file::~output_file() {
  if (!temporary_.empty()) {
    ::unlink(temporary_.c_str());
  }
}

std::FILE* output_file::stream() {
  if (path_ == "-") {
    return stdout;
  }
  if (!opened_ && target_.empty()) {
    opened_ = open_file(path_, "ab");
  }
  for (int attempt = 0; !opened_ && !target_.empty() && (attempt == 0 || errno == EEXIST);
       ++attempt) {
    const fs::path name = target_.parent_path() / concat(".labelprop-", ::getpid(), "-", attempt);
    remove_on_signal(name);
    opened_ = open_file(name, "wbx");
    temporary_ = opened_ ? name.native() : "";
    if (std::error_code ignored; opened_ && fs::exists(target_, ignored)) {
      fs::permissions(temporary_, fs::status(target_).permissions(), ignored);
    }
  }
  if (!opened_) {
    fail(errno);
  }
  return opened_.get();
}

void output_file::flush() {
  if (std::fwrite(pending_.data(), 1, pending_.size(), stream()) != pending_.size()) {
    fail(errno);
  }
  pending_.clear();
}

void output_file::close() {
  flush();
  if (std::fflush(stream()) != 0 || (!target_.empty() && ::fsync(::fileno(stream())) != 0)) {
    fail(errno);
  }
}

void output_file::commit() {
  if (!temporary_.empty() && std::rename(temporary_.c_str(), target_.c_str()) != 0) {
    fail(errno);
  }
  temporary_.clear();
}

void output_file::fail(int error) const {
  throw std::system_error(error, std::generic_category(),
                          "Cannot write " + (path_ == "-" ? "to standard output" : path_));
}

void output_set::add(const std::string& path, std::function<void(output_file&)> writer) {
  if (!path.empty()) {
    parts_.push_back({std::make_unique<output_file>(path), std::move(writer)});
  }
}

void output_set::write(progress_line& progress) {
  // What is written directly cannot be taken back, so it comes last.
  for (const bool direct : {false, true}) {
    for (const part& each : parts_) {
      if (each.file->is_direct() == direct) {
        direct ? progress.clear() : progress.show_now("writing");
        each.writer(*each.file);
        each.file->close();
      }
    }
  }
  progress.clear();
  pass_point_of_no_return();
  for (const part& each : parts_) {
    each.file->commit();
  }
}

}  // namespace labelprop::cli
