#include "runs/preparation.hpp"

#include <labelprop/text.hpp>
#include <labelprop/threads.hpp>

#include <cstddef>
#include <optional>
#include <string>

#include "detection/famous.hpp"
#include "formats/formats.hpp"
#include "formats/vertex_table.hpp"
#include "input/words.hpp"
#include "labels/entries.hpp"
#include "process/exit_status.hpp"
#include "support/errors.hpp"

namespace labelprop::cli {
namespace {

std::string progress_text(const round_info& round) {
  return round.round == 0 ? concat("preparing: ", static_cast<int>(100 * round.prepared), "%")
                          : concat("round ", round.round, ": ", round.updates, " changes");
}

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

}  // namespace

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
  all.data = {
      .initial = all.known.labels,
      .fixed = all.known.fixed,
      .preference = factors_in(given.preference, preference_role, ""),
      .vertex_weights = factors_in(given.vertex_weights, vertex_weight_role, "weight"),
      .vertex_in_weights = factors_in(given.vertex_in_weights, vertex_weight_role, "in_weight")};
  if (progress.is_seen()) {
    all.data.observer = [&progress](const round_info& round) {
      progress.show(progress_text(round));
      return true;
    };
  }
  check_mode(given, all.graph.directed);
  if (!reading.sheet.empty() && !has_workbook) {
    throw usage_error("--sheet needs a workbook, but no input is one.");
  }
  progress.clear();
  note_output_limits(given, all.graph);
  return all;
}

graph_copies copies_of(const input_graph& graph, const arguments& given) {
  const bool keeps_directions = given.settings.mode != mode::all || needs_directions(given.variant);
  graph_copies copies{to_csr(graph, keeps_directions, given.settings.threads)};
  if (!graph.on_second_side.empty() && given.reading.signs == weight_signs::positive) {
    copies.across = from_side_to_side(graph, given.settings.threads);
  }
  return copies;
}

report begin_report(const input_graph& graph, const arguments& given, double read_seconds) {
  return {.source = graph.source,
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
          .read_seconds = read_seconds};
}

}  // namespace labelprop::cli
