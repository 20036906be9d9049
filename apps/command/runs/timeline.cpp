#include <labelprop/analysis/timeline.hpp>
#include <labelprop/text.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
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

void write_members(const timeline& found, const input_graph& graph, const arguments& given,
                   output_file& file) {
  struct member {
    std::size_t slice;
    vertex_id vertex;
    std::int64_t community;
  };
  std::vector<member> members;
  for (std::size_t slice = 0; slice < found.slices.size(); ++slice) {
    const timeline::slice& its = found.slices[slice];
    for (std::size_t i = 0; i < its.vertices.size(); ++i) {
      members.push_back({slice, its.vertices[i], its.communities[i]});
    }
  }
  const auto slice_at = [&](std::size_t row) { return graph.slices.names[members[row].slice]; };
  const auto vertex_at = [&](std::size_t row) { return graph.names[members[row].vertex]; };
  write_table({members.size(),
               {{"slice", cell_kind::id, slice_at},
                {"vertex", cell_kind::text, vertex_at},
                numbers_in("community", members, &member::community)}},
              given.output, file, given.settings.threads);
}

void write_flows(const timeline& found, const name_table& slices, const std::string& path,
                 output_file& file) {
  const std::vector<flow> flows = flows_of(found);
  const auto slice_at = [&](std::size_t row) { return slices[flows[row].slice]; };
  write_table({flows.size(),
               {{"slice", cell_kind::id, slice_at},
                numbers_in("source", flows, &flow::source),
                numbers_in("target", flows, &flow::target),
                numbers_in("size", flows, &flow::size)}},
              path, file);
}

timeline_figures figures_of(const timeline& found, const name_table& slices, double coupling) {
  timeline_figures figures{.coupling = coupling, .objective = found.objective};
  for (std::size_t slice = 0; slice < found.slices.size(); ++slice) {
    const timeline::slice& its = found.slices[slice];
    figures.slices.push_back({.name = slices[slice],
                              .vertices = its.vertices.size(),
                              .communities = its.community_count,
                              .modularity = its.modularity});
  }
  return figures;
}

}  // namespace

void run_timeline(const arguments& given) {
  all_input input;
  timeline found;
  report done;
  const name_table& slices = input.graph.slices.names;
  const auto headline = [&] {
    return concat(counted(found.summary.community_count, "community", "communities"), " over ",
                  counted(slices.size(), "slice", "slices"), ", ", score_text(done, 4));
  };
  const auto draw = [&](output_file& file) {
    std::vector<std::string> names(slices.size());
    for (std::size_t slice = 0; slice < names.size(); ++slice) {
      names[slice] = slices[slice];
    }
    write_svg(pictures::plot_timeline(found, names, heading_for(done.source, headline())), file);
  };
  output_set files;
  files.add(given.output,
            [&](output_file& file) { write_members(found, input.graph, given, file); });
  files.add(given.flows, [&](output_file& file) { write_flows(found, slices, given.flows, file); });
  files.add(given.report, [&](output_file& file) { file.put(json_text(done)); });
  files.add(given.plot, draw);

  stopwatch clock;
  progress_line progress;
  input = read_input(given, progress);
  const sliced_graph sliced = to_slices(input.graph);
  done = begin_report(input.graph, given, clock.lap());
  found = find_timeline(sliced, given.coupling, given.variant, given.settings, input.data);
  done.detect_seconds = clock.lap();
  done.result = found.summary;
  done.timeline = figures_of(found, slices, given.coupling);
  files.write(progress);
  std::cerr << summary_text(done, concat(done.variant, ": ", headline()));
}

}  // namespace labelprop::cli
