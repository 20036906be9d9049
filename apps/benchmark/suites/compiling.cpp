// The time to compile the README's BGL program, beside the same program with an algorithm of Boost.
#include <labelprop/text.hpp>

#include <algorithm>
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
  std::string standard;
  std::string source;
  std::vector<std::string> flags = {};
  std::vector<measurement> times = {};
};

double seconds_to_build(const build& wanted) {
  const scratch_folder scratch;
  std::ofstream(scratch / "main.cpp") << wanted.source;
  std::vector<std::string> command{LABELPROP_COMPILER,
                                   wanted.standard,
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

void run_compiling(const plan& asked) {
  const std::string ours = program_in_readme();
  const std::string boosts =
      replaced(replaced(ours, "labelprop/bgl.hpp", "boost/graph/connected_components.hpp"),
               "labelprop::label_propagation", "boost::connected_components");
  const std::vector<std::string> compiled{"-DLABELPROP_STATIC", LABELPROP_ENGINE_LIBRARY};
  std::array builds{build{"boost::connected_components", "-std=c++17", boosts},
                    build{"labelprop::compiled", "-std=c++17", ours, compiled},
                    build{"boost::connected_components", "-std=c++20", boosts},
                    build{"labelprop::compiled", "-std=c++20", ours, compiled}};
  for (int run = 0; run < asked.runs; ++run) {  // In turns, so that a slow spell hits all.
    for (build& each : builds) {
      each.times.push_back({.seconds = seconds_to_build(each)});
    }
  }
  table figures({"program", "standard", "seconds", "ratio"});
  for (const build& each : builds) {
    const build& peer = *std::ranges::find(builds, each.standard, &build::standard);
    const double seconds = median_of(each.times)->seconds;
    figures.add({each.name, each.standard, fixed(seconds, 1),
                 fixed(seconds / median_of(peer.times)->seconds, 2)});
  }
  asked.docs.put("compiling", figures);
}

}  // namespace labelprop::benchmark
