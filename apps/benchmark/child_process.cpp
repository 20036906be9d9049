#include "child_process.hpp"

#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <cstddef>
#include <cstdlib>
#include <cstring>
#include <filesystem>
#include <functional>
#include <optional>
#include <stdexcept>
#include <string>
#include <system_error>
#include <vector>

namespace labelprop::benchmark {
namespace {

struct child {
  pid_t process;
  int output;
};

/// `work` returns whether it succeeded.
child start_child(const std::function<bool()>& work, unsigned limit) {
  std::array<int, 2> ends{};
  const pid_t process = ::pipe(ends.data()) == 0 ? ::fork() : -1;
  if (process < 0) {
    throw std::system_error(errno, std::generic_category(), "Cannot start a process");
  }
  if (process == 0) {
    ::dup2(ends[1], STDOUT_FILENO);
    ::alarm(limit);
    try {
      ::_exit(work() ? 0 : 1);
    } catch (...) {
      ::_exit(1);
    }
  }
  ::close(ends[1]);
  return {.process = process, .output = ends[0]};
}

/// What the child writes to its standard output, or nothing if it reaches its limit.
std::optional<std::string> wait_for(child started, const std::string& name) {
  std::string output;
  std::array<char, 4096> chunk{};
  for (ssize_t size = 0; (size = ::read(started.output, chunk.data(), chunk.size())) > 0;) {
    output.append(chunk.data(), static_cast<std::size_t>(size));
  }
  ::close(started.output);
  int status = 0;
  ::waitpid(started.process, &status, 0);
  if (WIFSIGNALED(status) && WTERMSIG(status) == SIGALRM) {
    return std::nullopt;
  }
  if (status != 0) {
    throw std::runtime_error(name + " failed, or could not be started.");
  }
  return output;
}

child start_measuring(const std::function<measurement()>& measure, unsigned limit) {
  const auto work = [&] {
    const measurement result = measure();
    return ::write(STDOUT_FILENO, &result, sizeof result) == sizeof result;
  };
  return start_child(work, limit);
}

std::optional<measurement> measurement_of(child started) {
  const std::optional<std::string> bytes = wait_for(started, "A measurement");
  measurement result;
  if (!bytes || bytes->size() != sizeof result) {
    return std::nullopt;
  }
  std::memcpy(&result, bytes->data(), sizeof result);
  return result;
}

}  // namespace

std::optional<measurement> measure_in_child(const std::function<measurement()>& measure,
                                            unsigned limit) {
  return measurement_of(start_measuring(measure, limit));
}

std::vector<measurement> measure_side_by_side(std::size_t copies,
                                              const std::function<measurement()>& measure) {
  std::vector<child> children(copies);
  std::ranges::generate(children, [&] { return start_measuring(measure, 0); });
  std::vector<measurement> all(copies);
  std::ranges::transform(children, all.begin(),
                         [](child started) { return measurement_of(started).value(); });
  return all;
}

std::string program_beside(const std::string& name) {
  std::string path = std::filesystem::read_symlink("/proc/self/exe").parent_path() / name;
  if (!std::filesystem::exists(path)) {
    throw std::runtime_error("This suite needs " + name + ", which was not built.");
  }
  return path;
}

std::optional<std::string> output_of(std::vector<std::string> command, unsigned limit) {
  std::vector<char*> words(command.size() + 1);
  for (std::size_t i = 0; i < command.size(); ++i) {
    words[i] = command[i].data();
  }
  return wait_for(start_child([&] { return ::execvp(words[0], words.data()) == 0; }, limit),
                  command[0]);
}

scratch_folder::scratch_folder() {
  std::string name = std::filesystem::temp_directory_path() / "labelprop-XXXXXX";
  if (::mkdtemp(name.data()) == nullptr) {
    throw std::system_error(errno, std::generic_category(), "Cannot make " + name);
  }
  path_ = name;
}

scratch_folder::~scratch_folder() {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
}

}  // namespace labelprop::benchmark
