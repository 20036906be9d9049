#include "process/signals.hpp"

#include <unistd.h>

#include <atomic>
#include <csignal>
#include <string>

#include "process/progress.hpp"

namespace labelprop::cli {
namespace {

/// The list only grows and is never freed, since the handler may walk it on any thread.
struct doomed_file {
  std::string path;
  const doomed_file* next;
};

std::atomic<const doomed_file*> doomed_files = nullptr;
std::atomic_flag ending = ATOMIC_FLAG_INIT;

extern "C" void end_by_signal(int number) {
  if (ending.test_and_set()) {
    return;
  }
  for (const doomed_file* file = doomed_files; file != nullptr; file = file->next) {
    ::unlink(file->path.c_str());
  }
  if (::isatty(STDERR_FILENO) != 0) {
    [[maybe_unused]] const auto written =
        ::write(STDERR_FILENO, erase_line.data(), erase_line.size());
  }
  static_cast<void>(std::signal(number, SIG_DFL));
  static_cast<void>(std::raise(number));
}

}  // namespace

void handle_signals() {
  static_cast<void>(std::signal(SIGPIPE, SIG_IGN));
  static_cast<void>(std::signal(SIGXFSZ, SIG_IGN));
  for (const int number : {SIGINT, SIGTERM, SIGHUP}) {
    if (std::signal(number, SIG_IGN) != SIG_IGN) {  // As under nohup.
      static_cast<void>(std::signal(number, end_by_signal));
    }
  }
}

void remove_on_signal(const std::string& path) {
  doomed_files = new doomed_file{path, doomed_files};
}

void pass_point_of_no_return() {
  while (ending.test_and_set()) {
    ::pause();  // The handler is at work on another thread, and will end the process.
  }
}

}  // namespace labelprop::cli
