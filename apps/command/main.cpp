// The labelprop command: read a graph, find its communities, write them.
#include <labelprop/analysis/measures.hpp>
#include <labelprop/core.hpp>
#include <labelprop/text.hpp>
#include <labelprop/threads.hpp>
#include <labelprop/variants/any_variant.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <iostream>
#include <numeric>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "arguments/arguments.hpp"
#include "detection/famous.hpp"
#include "detection/findings.hpp"
#include "formats/formats.hpp"
#include "formats/vertex_table.hpp"
#include "input/words.hpp"
#include "labels/entries.hpp"
#include "labels/label_files.hpp"
#include "output/output_file.hpp"
#include "output/plot.hpp"
#include "output/report.hpp"
#include "output/result_table.hpp"
#include "output/statistics_table.hpp"
#include "process/exit_status.hpp"
#include "process/progress.hpp"
#include "process/signals.hpp"
#include "process/stopwatch.hpp"
#include "support/errors.hpp"

namespace labelprop::cli {
namespace {

std::string progress_text(const round_info& round) {
  return round.round == 0 ? concat("preparing: ", static_cast<int>(100 * round.prepared), "%")
                          : concat("round ", round.round, ": ", round.updates, " changes");
}

struct all_input {
  input_graph graph;
  known_labels known = {};
  known_groups truth = {};
  inputs factors = {};  ///< The preferences and the vertex weights.
};

/// What the output's format cannot give back as it was.
void note_output_limits(const arguments& given, input_graph& graph) {
  const std::string extension = extension_of(given.output);
  if (given.reading.attributes && !graph.two_way.empty() &&
      !(graph.original && same_word(graph.format, extension))) {
    graph.notes.emplace_back(
        "The graph is directed in part. Each undirected edge is written as one each way.");
  }
  const bool is_tsv = !given.output.empty() && !is_among(extension, "csv json graphml gexf");
  for (std::size_t v = 0; is_tsv && v < graph.names.size(); ++v) {
    if (graph.names[v].starts_with('"')) {
      warn(concat("The name ", shown(graph.names[v]),
                  " starts with a quote, which pandas and spreadsheets "
                  "misread in TSV. Write a .csv for them."));
      return;
    }
  }
}

all_input read_input(const arguments& given, progress_line& progress) {
  read_options reading = given.reading;
  reading.progress = [&](const std::string& text) { progress.show(text); };
  all_input all{given.famous.empty() ? read_graph(given.graph, reading)
                                     : famous_graph(given.famous)};
  bool has_workbook = !all.graph.sheet.empty();
  const sheet_choice sheet =
      sheet_of_vertices(has_workbook ? "" : reading.sheet, given.label_column);
  const auto text_of = [&](const std::string& path, bool may_be_result = true) {
    auto file =
        path.empty()
            ? std::nullopt
            : std::optional(text_file::read(path, reading.encoding, {}, sheet, may_be_result));
    has_workbook = has_workbook || (file && !file->sheet().empty());
    return file;
  };
  if (const auto table = text_of(given.nodes, false)) {
    add_vertex_table(*table, all.graph, reading.literal_names);
  }
  order_by_name(all.graph);
  all.graph.vertex_attributes.settle();
  all.graph.edge_attributes.settle();
  all.known =
      read_labels(text_of(given.initial), text_of(given.fixed), all.graph, given.label_column);
  all.truth = read_truth(text_of(given.truth), all.graph, given.label_column);
  const auto factors_in = [&](const std::string& path, const number_role& role,
                              const char* column) {
    return read_factors(text_of(path), reading.decimal_mark, role, column, all.graph);
  };
  all.factors = {
      .preference = factors_in(given.preference, preference_role, ""),
      .vertex_weights = factors_in(given.vertex_weights, vertex_weight_role, "weight"),
      .vertex_in_weights = factors_in(given.vertex_in_weights, vertex_weight_role, "in_weight")};
  check_mode(given, all.graph.directed);
  if (!reading.sheet.empty() && !has_workbook) {
    throw usage_error("--sheet needs a workbook, but no input is one.");
  }
  progress.clear();
  note_output_limits(given, all.graph);
  return all;
}

void run(const arguments& given) {
  const result_table* table = nullptr;
  report done;
  output_set files;
  files.add(given.output, [&](output_file& file) { write_result(*table, given.output, file); });
  files.add(given.report, [&](output_file& file) { file.put(json_text(done)); });
  files.add(given.events, [&](output_file& file) { file.put(table->found().events); });
  files.add(given.stats, [&](output_file& file) {
    write_statistics(
        table->found().figures, [&](std::int64_t community) { return table->names()[community]; },
        runs_of(given.variant) > 1, given.stats, file);
  });
  files.add(given.plot, [&](output_file& file) { write_plot(*table, score_text(done, 3), file); });

  stopwatch clock;
  progress_line progress;
  auto [graph, known, truth, factors] = read_input(given, progress);
  // Directions that the search ignores are dropped here, so that modularity ignores them too.
  const bool keeps_directions = given.settings.mode != mode::all || needs_directions(given.variant);
  const csr_graph csr =
      given.updates.empty() ? to_csr(graph, keeps_directions, given.settings.threads) : csr_graph();
  const bool has_sides = given.updates.empty() && !graph.on_second_side.empty() &&
                         given.reading.signs == weight_signs::positive;
  const csr_graph across =
      has_sides ? from_side_to_side(graph, given.settings.threads) : csr_graph();
  done = {.source = graph.source,
          .format = graph.format,
          .vertices = graph.names.size(),
          .edges = graph.edges.size(),
          .directed = graph.directed,
          .mixed = !graph.two_way.empty(),
          .weights_from = graph.weights_from,
          .unused = graph.unused,
          .notes = graph.notes,
          .variant = given.variant.text(),
          .seed = given.settings.seed,
          .threads = thread_count(given.settings.threads),
          .read_seconds = clock.lap()};

  // Only where a vertex has no label can it be out of the labels' reach.
  const bool has_gaps =
      std::ranges::any_of(known.labels, [](std::int64_t label) { return label < 0; });
  const bool has_stability = runs_of(given.variant) > 1;
  std::vector<double> confidence;
  inputs data = std::move(factors);
  data.initial = known.labels;
  data.fixed = known.fixed;
  data.confidence = given.confidence || has_gaps || has_stability ? &confidence : nullptr;
  if (progress.is_seen()) {
    data.observer = [&](const round_info& round) {
      progress.show(progress_text(round));
      return true;
    };
  }
  const community_names names(known);
  findings found =
      given.updates.empty()
          ? find(has_sides && needs_directions(given.variant) ? across : csr, given, data)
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
    measure(found, csr, given);
    if (has_sides) {
      done.barber_modularity = modularity(across, found.communities, 1, given.settings.threads);
    }
  }
  done.modularity = found.modularity;
  done.frustration = found.frustration;
  done.lone = lone_vertices(found.figures);
  done.isolated = found.isolated;
  done.result.community_count = found.figures.communities.size();  // Without the parts in shares.
  done.evidence_share = found.figures.evidence_share;
  for (const hierarchy::level& level : found.levels) {
    done.levels.push_back({.communities = level.community_count, .modularity = level.modularity});
  }
  if (!given.truth.empty()) {
    score(found, truth, done);
  }

  const result_table result(graph, found, names, given);
  table = &result;
  files.write(progress);
  std::cerr << summary_text(done);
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
