// The labelprop command: read a graph, find its communities, write them.
#include <algorithm>
#include <string>
#include <vector>

#include "arguments/arguments.hpp"
#include "process/exit_status.hpp"
#include "process/signals.hpp"
#include "runs/runs.hpp"

namespace labelprop::cli {
namespace {

void run(const arguments& given) {
  if (!given.reading.slices.empty()) {
    run_timeline(given);
  } else if (!given.sweep.empty()) {
    run_sweep(given);
  } else {
    run_communities(given);
  }
}

int run_command(const std::vector<std::string>& words) {
  return exit_status_of("labelprop", true, [&] {
    const arguments given = parse_arguments(words, program::on_one_machine);
    given.answer ? print_answer(*given.answer) : run(given);
  });
}

}  // namespace
}  // namespace labelprop::cli

int main(int argc, char** argv) {
  labelprop::cli::handle_signals();
  return labelprop::cli::run_command({argv + std::min(argc, 1), argv + argc});
}
