// The time to compile the README's BGL program, beside the same program with an algorithm of Boost.
#include <labelprop/support/text.hpp>

#include <array>
#include <fstream>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "child_process.hpp"
#include "measurement.hpp"
#include "suites/suites.hpp"

namespace labelprop::benchmark {
namespace {

using detail::concat;

std::string program_in_readme() {
  std::ifstream readme(LABELPROP_SOURCE_DIR "/README.md");
  std::string line;
  while (std::getline(readme, line) && line != "```cpp") {
  }
  std::string program;
  while (std::getline(readme, line) && line != "```") {
    program += line + "\n";
  }
  return program;
}

std::string replaced(std::string text, std::string_view part, std::string_view other) {
  if (text.find(part) == std::string::npos) {
    throw std::runtime_error(concat("The README's first C++ program has no ", part, "."));
  }
  return text.replace(text.find(part), part.size(), other);
}

struct build {
  std::string name;
  std::string source;
  std::vector<std::string> flags = {};
  std::vector<measurement> times = {};
};

double seconds_to_build(const build& wanted) {
  const scratch_folder scratch;
  std::ofstream(scratch / "main.cpp") << wanted.source;
  std::vector<std::string> command{LABELPROP_COMPILER,
                                   "-std=c++20",
                                   "-O2",
                                   scratch / "main.cpp",
                                   "-o",
                                   scratch / "main",
                                   concat("-I", LABELPROP_SOURCE_DIR, "/core/include"),
                                   concat("-I", LABELPROP_SOURCE_DIR, "/bgl_adapter/include")};
#ifdef _OPENMP
  command.emplace_back("-fopenmp");
#endif
  command.insert(command.end(), wanted.flags.begin(), wanted.flags.end());
  const double seconds = seconds_of([&] { output_of(command, 0); });
  output_of({scratch / "main"}, 0);
  return seconds;
}

}  // namespace

void run_compiling(const plan& todo) {
  const std::string ours = program_in_readme();
  std::array builds{
      build{"boost::connected_components",
            replaced(replaced(ours, "labelprop/bgl.hpp", "boost/graph/connected_components.hpp"),
                     "labelprop::label_propagation", "boost::connected_components")},
      build{"labelprop, header-only", ours},
      build{"labelprop::compiled", ours, {"-DLABELPROP_COMPILED", LABELPROP_ENGINE_LIBRARY}}};
  for (int run = 0; run < todo.runs; ++run) {  // In turns, so that a slow spell hits all.
    for (build& each : builds) {
      each.times.push_back({.seconds = seconds_to_build(each)});
    }
  }
  table figures({"program", "seconds", "ratio"});
  for (const build& each : builds) {
    const double seconds = median_of(each.times)->seconds;
    figures.add(
        {each.name, fixed(seconds, 1), fixed(seconds / median_of(builds[0].times)->seconds, 2)});
  }
  todo.docs.put("compiling", figures);
}

}  // namespace labelprop::benchmark
