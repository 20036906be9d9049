#include <labelprop/core.hpp>

#include <algorithm>
#include <cstdint>
#include <iostream>
#include <numeric>
#include <string>
#include <utility>
#include <vector>

#include "detection/findings.hpp"
#include "input/words.hpp"
#include "output/community_tables.hpp"
#include "output/result_table.hpp"
#include "output/svg.hpp"
#include "pictures/plots.hpp"
#include "process/stopwatch.hpp"
#include "runs/preparation.hpp"
#include "runs/runs.hpp"

namespace labelprop::cli {
namespace {

/// What the files are written from. It is filled in after they have been checked.
struct written_from {
  const result_table* table = nullptr;
  graph_copies copies = {};
  report done = {};
};

void add_files(output_set& files, const arguments& given, const written_from& run) {
  const bool has_stability = runs_of(given.variant) > 1;
  const int threads = given.settings.threads;
  const pictures::naming names{[&run](vertex_id v) { return run.table->label(v); },
                               [&run](std::int64_t c) { return run.table->names()[c]; }};
  files.add(given.output, [&](output_file& file) { write_result(*run.table, given.output, file); });
  files.add(given.report, [&](output_file& file) { file.put(json_text(run.done)); });
  files.add(given.events, [&](output_file& file) { file.put(run.table->found().events); });
  files.add(given.stats, [&, names, has_stability](output_file& file) {
    write_table(statistics_table(run.table->found().figures, names.community, has_stability),
                given.stats, file);
  });
  files.add(given.describe, [&, names, has_stability, threads](output_file& file) {
    const findings& found = run.table->found();
    const auto described =
        describe(run.copies.measured, found.communities,
                 {.stability = has_stability ? found.confidence : std::vector<double>(),
                  .threads = threads});
    write_table(description_table(described, names.community, names.vertex, has_stability),
                given.describe, file);
  });
  files.add(given.community_graph, [&, names, threads](output_file& file) {
    const auto ties = community_graph(to_csr(run.table->graph(), true, threads),
                                      run.table->found().communities, threads);
    write_table(ties_table(ties, names.community), given.community_graph, file);
  });
  files.add(given.plot, [&, names](output_file& file) {
    const report& done = run.done;
    const std::string subtitle = concat(
        counted(done.vertices, "vertex", "vertices"), ", ", counted(done.edges, "edge", "edges"),
        ", ", counted(done.result.community_count, "community", "communities"), ", ",
        score_text(done, 3));
    write_svg(pictures::plot_communities(run.copies.measured, run.table->found().communities, names,
                                         heading_for(done.source, subtitle)),
              file);
  });
}

void report_findings(const findings& found, report& done) {
  done.modularity = found.modularity;
  done.frustration = found.frustration;
  done.lone = lone_vertices(found.figures);
  done.isolated = found.isolated;
  done.result.community_count = found.figures.communities.size();  // Without the parts in shares.
  done.evidence_share = found.figures.evidence_share;
  for (const hierarchy::level& level : found.levels) {
    done.levels.push_back({.communities = level.community_count, .modularity = level.modularity});
  }
}

}  // namespace

void run_communities(const arguments& given) {
  written_from run;
  output_set files;
  add_files(files, given, run);

  stopwatch clock;
  progress_line progress;
  auto [graph, known, truth, data] = read_input(given, progress);
  run.copies = given.updates.empty() ? copies_of(graph, given) : graph_copies();
  report& done = run.done = begin_report(graph, given, clock.lap());

  // Only where a vertex has no label can it be out of the labels' reach.
  const bool has_gaps =
      std::ranges::any_of(known.labels, [](std::int64_t label) { return label < 0; });
  const bool has_stability = runs_of(given.variant) > 1;
  std::vector<double> confidence;
  data.confidence = given.confidence || has_gaps || has_stability ? &confidence : nullptr;
  const community_names names(known);
  findings found = given.updates.empty() ? find(run.copies.searched_by(given.variant), given, data)
                                         : track(graph, given, data, names);
  done.detect_seconds = clock.lap();
  done.result = found.result;
  if (!known.labels.empty()) {
    done.unreached = static_cast<std::uint64_t>(std::ranges::count(confidence, 0));
  }
  if (has_stability && !confidence.empty()) {
    done.stability =
        std::reduce(confidence.begin(), confidence.end()) / static_cast<double>(confidence.size());
  }
  found.confidence = std::move(confidence);
  if (given.updates.empty()) {
    number_in_file_order(found, graph, names.first_new());
    measure(found, run.copies.measured, given);
    if (run.copies.across) {
      done.barber_modularity =
          modularity(*run.copies.across, found.communities, 1, given.settings.threads);
    }
  }
  report_findings(found, done);
  if (!given.truth.empty()) {
    score(found, truth, done);
  }

  const result_table result(graph, found, names, given);
  run.table = &result;
  files.write(progress);
  std::cerr << summary_text(done);
}

}  // namespace labelprop::cli
