// Peers run in processes of their own, so that one that does not end can be stopped.
#pragma once

#include <cstddef>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "measurement.hpp"

namespace labelprop::benchmark {

/// Nothing if it took longer than `limit` seconds.
std::optional<measurement> measure_in_child(const std::function<measurement()>& measure,
                                            unsigned limit);

/// Starts the copies at once, each in a process of its own.
std::vector<measurement> measure_side_by_side(std::size_t copies,
                                              const std::function<measurement()>& measure);

/// The path of another program of this build.
std::string program_beside(const std::string& name);

/// What a program prints, or nothing if it took longer than `limit` seconds. 0 is no limit.
std::optional<std::string> output_of(std::vector<std::string> command, unsigned limit);

/// A temporary folder, for what is handed to a program.
class scratch_folder {
 public:
  scratch_folder();
  scratch_folder(const scratch_folder&) = delete;
  scratch_folder(scratch_folder&&) = delete;
  scratch_folder& operator=(const scratch_folder&) = delete;
  scratch_folder& operator=(scratch_folder&&) = delete;
  ~scratch_folder();

  std::string operator/(const std::string& name) const { return path_ / name; }

 private:
  std::filesystem::path path_;
};

}  // namespace labelprop::benchmark
