#include "engine/support/cpu_quota.hpp"

#include <labelprop/text.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <memory>
#include <string>
#include <string_view>

namespace labelprop::detail {
namespace {

/// Removes the first field and its separator from `text`, and returns the field.
std::string_view take_field(std::string_view& text, char separator) {
  const std::string_view field = text.substr(0, text.find(separator));
  text.remove_prefix(std::min(text.size(), field.size() + 1));
  return field;
}

bool names_cpu_controller(std::string_view controllers) {
  while (!controllers.empty()) {
    if (take_field(controllers, ',') == "cpu") {
      return true;
    }
  }
  return false;
}

/// The quota of one control group in cores, rounded up.
int quota_of_group(const std::string& folder, bool version_2) {
  std::string text = read_system_file(folder + (version_2 ? "/cpu.max" : "/cpu.cfs_quota_us"));
  if (!version_2) {
    text += read_system_file(folder + "/cpu.cfs_period_us");
  }
  std::string_view rest = text;
  const auto time = parse_number<std::int64_t>(take_field(rest, version_2 ? ' ' : '\n'));
  const auto period = parse_number<std::int64_t>(take_field(rest, '\n'));
  if (time.value_or(0) <= 0 || period.value_or(0) <= 0) {  // No limit is "max", or -1.
    return no_quota;
  }
  return static_cast<int>(std::min<std::int64_t>(1 + ((*time - 1) / *period), no_quota));
}

/// In mountinfo, a blank or a backslash in a path is written in octal, as `\040`.
std::string unescaped_path(std::string_view field) {
  std::string path(take_field(field, '\\'));
  for (; field.size() >= 3; path += take_field(field, '\\')) {
    path += static_cast<char>((64 * (field[0] - '0')) + (8 * (field[1] - '0')) + (field[2] - '0'));
    field.remove_prefix(3);
  }
  return path;
}

/// The path of the process's control group for the processor, from the text of /proc/self/cgroup.
std::string_view own_group(std::string_view groups, bool version_2) {
  while (!groups.empty()) {
    std::string_view line = take_field(groups, '\n');
    take_field(line, ':');
    const std::string_view controllers = take_field(line, ':');
    if (version_2 ? controllers.empty() : names_cpu_controller(controllers)) {
      return line;
    }
  }
  return {};
}

/// The least quota from the process's control group up to the top of one mount. `mount` is a line
/// of /proc/self/mountinfo.
int quota_in_mount(std::string_view mount, std::string_view groups, const std::string& root) {
  std::string_view system = mount.substr(std::min(mount.find(" - "), mount.size()));
  system.remove_prefix(std::min<std::size_t>(3, system.size()));
  const std::string_view type = take_field(system, ' ');
  take_field(system, ' ');
  const bool version_2 = type == "cgroup2";
  if (!version_2 && (type != "cgroup" || !names_cpu_controller(system))) {
    return no_quota;
  }
  for (int ids = 0; ids < 3; ++ids) {
    take_field(mount, ' ');
  }
  // A container may see only its own subtree, whose top is then a prefix of the group's path.
  const std::string top = unescaped_path(take_field(mount, ' '));
  std::string folder = root + unescaped_path(take_field(mount, ' '));
  std::string_view below = own_group(groups, version_2);
  below = below.starts_with(top) ? below.substr(top.size()) : std::string_view();
  int least = quota_of_group(folder, version_2);
  while (!below.empty()) {
    folder += concat("/", take_field(below, '/'));
    least = std::min(least, quota_of_group(folder, version_2));
  }
  return least;
}

}  // namespace

std::string read_system_file(const std::string& path) {
  const auto close = [](std::FILE* file) { static_cast<void>(std::fclose(file)); };
  const std::unique_ptr<std::FILE, decltype(close)> file(std::fopen(path.c_str(), "re"), close);
  std::string text;
  std::array<char, 4096> chunk{};
  while (file && std::feof(file.get()) == 0 && std::ferror(file.get()) == 0) {
    text.append(chunk.data(), std::fread(chunk.data(), 1, chunk.size(), file.get()));
  }
  return text;
}

int cpu_quota(const std::string& root) {
  const std::string groups = read_system_file(root + "/proc/self/cgroup");
  const std::string mounts = read_system_file(root + "/proc/self/mountinfo");
  int least = no_quota;
  for (std::string_view rest = mounts; !rest.empty();) {
    least = std::min(least, quota_in_mount(take_field(rest, '\n'), groups, root));
  }
  return least;
}

}  // namespace labelprop::detail
