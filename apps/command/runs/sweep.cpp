#include <labelprop/analysis/measures.hpp>
#include <labelprop/analysis/sweep.hpp>
#include <labelprop/text.hpp>

#include <algorithm>
#include <cstddef>
#include <iostream>
#include <string>
#include <vector>

#include "input/words.hpp"
#include "output/svg.hpp"
#include "output/table_file.hpp"
#include "pictures/plots.hpp"
#include "process/stopwatch.hpp"
#include "runs/preparation.hpp"
#include "runs/runs.hpp"

namespace labelprop::cli {
namespace {

output_table table_of(const std::vector<sweep_step>& steps) {
  const auto count_of = [](const sweep_step& it) { return it.summary.community_count; };
  const auto stability_of = [](const sweep_step& it) {
    return it.stability ? concat(*it.stability) : "";
  };
  return {steps.size(),
          {numbers_in("resolution", steps, &sweep_step::resolution),
           numbers_in("communities", steps, count_of),
           numbers_in("modularity", steps, &sweep_step::modularity),
           numbers_in("stability", steps, stability_of)}};
}

}  // namespace

void run_sweep(const arguments& given) {
  std::vector<sweep_step> steps;
  report done;
  const auto headline = [&] {
    return concat(done.variant, ": ", counted(steps.size(), "resolution", "resolutions"));
  };
  output_set files;
  files.add(given.output,
            [&](output_file& file) { write_table(table_of(steps), given.output, file); });
  files.add(given.plot, [&](output_file& file) {
    write_svg(pictures::plot_sweep(steps, heading_for(done.source, headline())), file);
  });

  stopwatch clock;
  progress_line progress;
  const all_input input = read_input(given, progress);
  const graph_copies copies = copies_of(input.graph, given);
  done = begin_report(input.graph, given, clock.lap());
  const csr_graph& searched = copies.searched_by(given.variant);
  steps = sweep(searched, given.sweep, given.variant, given.settings, input.data);
  done.detect_seconds = clock.lap();
  for (std::size_t i = 0; i < steps.size() && &searched != &copies.measured; ++i) {
    steps[i].modularity =
        modularity(copies.measured, steps[i].communities, 1, given.settings.threads);
  }
  done.result.converged =
      std::ranges::all_of(steps, [](const sweep_step& it) { return it.summary.converged; });
  files.write(progress);
  std::cerr << summary_text(done, headline());
}

}  // namespace labelprop::cli
